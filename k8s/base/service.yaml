apiVersion: v1
kind: Service
metadata:
  name: berth
spec:
  selector:
    app.kubernetes.io/name: berth
    app.kubernetes.io/component: server
  ports:
    - {name: http, port: 8080, targetPort: http}
