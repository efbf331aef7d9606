package io.firstlook.approval;

import io.firstlook.approval.access.AccessSettings;
import io.firstlook.approval.access.Caller;
import io.firstlook.approval.access.Gate;
import io.firstlook.approval.access.Role;
import io.firstlook.approval.api.Backend;
import io.firstlook.approval.http.Json;
import io.firstlook.approval.http.OpenApi;
import io.firstlook.approval.monitor.Monitor;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.util.Map;

/** About the caller and the service itself. */
record ServiceRoutes(Backend backend, Gate gate, OpenApi openApi) {

    private record Session(String name, boolean signIn, Map<String, Role> roles) {}

    Map<String, Handler> handlers() {
        Monitor monitor = backend.monitor();
        return Map.of(
                "getSession", this::session,
                "signOut", context -> gate.signOut(context.status(HttpStatus.NO_CONTENT)),
                "listSessions", context -> Json.send(context, gate.admissions()),
                "revokeSession",
                        context -> gate.revoke(
                                context.status(HttpStatus.NO_CONTENT).pathParam("id"),
                                Gate.caller(context).name()),
                "getOpenApi", context -> Json.send(context, openApi.document()),
                "getLiveness", context -> monitor.sendLiveness(context, mayKnowWhy(context)),
                "getReadiness", context -> monitor.sendReadiness(context, mayKnowWhy(context)),
                "getMetrics", monitor::sendMetrics);
    }

    private void session(Context context) {
        Caller caller = Gate.caller(context);
        Json.send(context, new Session(caller.name(), gate.requiresSignIn(), caller.roles()));
    }

    private static boolean mayKnowWhy(Context context) {
        return Gate.findCaller(context)
                .filter(caller -> caller.holds(Role.VIEWER, AccessSettings.ALL_AWCS))
                .isPresent();
    }
}
