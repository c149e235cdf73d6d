# From the root of the checkout: docker build --file deploy/Dockerfile --tag berth:1.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY pom.xml ./
COPY .mvn .mvn
COPY docs/api docs/api
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 mvn -B -q package -Dquick

# The service and the command line, without the embedded servers.
FROM eclipse-temurin:17-jre
COPY --from=build /src/target/quarkus-app /opt/berth/lib/app
COPY --from=build /src/target/natives /opt/berth/lib/natives
COPY src/main/dist /opt/berth
COPY examples /opt/berth/examples
COPY deploy/berth-service /opt/berth/bin/
ENV PATH=/opt/berth/bin:$PATH QUARKUS_HTTP_HOST=0.0.0.0
USER 10001:10001
EXPOSE 8080
CMD ["berth-service"]
