package dev.berth.service.runtime;

import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Log lines about one request. They carry its id as a field, and never applicants' data. */
public final class RequestLog {
    private static final Logger LOG = Logger.getLogger("dev.berth.request");
    private static final String FIELD = "requestId";

    private RequestLog() {}

    public static void step(String requestId, String step) {
        MDC.put(FIELD, requestId);
        LOG.infof("Request %s: %s", requestId, step);
        MDC.remove(FIELD);
    }

    /** Logs the failure's class and stack. Its message is left out, since it may quote the input. */
    public static void failure(String requestId, String what, Throwable failure) {
        Exception withoutMessage = new Exception(failure.getClass().getName());
        withoutMessage.setStackTrace(failure.getStackTrace());
        MDC.put(FIELD, requestId);
        LOG.errorf(withoutMessage, "Request %s: %s", requestId, what);
        MDC.remove(FIELD);
    }
}
