package dev.berth.service.console;

import dev.berth.service.RunningService;
import io.restassured.RestAssured;
import io.restassured.http.ContentType;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.Map;

/** The console over plain HTTP, for what a browser would not send or would not show. It follows no redirect. */
final class Visitor {
    private final RunningService service;
    private Map<String, String> cookies = Map.of();

    Visitor(RunningService service) {
        this.service = service;
    }

    Visitor signIn() {
        cookies = post("/sign-in", "token=" + service.endpoints().token()).cookies();
        return this;
    }

    RequestSpecification request() {
        return RestAssured.given()
                .baseUri(service.endpoints().http())
                .urlEncodingEnabled(false)
                .redirects()
                .follow(false)
                .cookies(cookies);
    }

    /** As from one of the console's own pages. */
    RequestSpecification fromOwnPage() {
        return request().header("Sec-Fetch-Site", "same-origin");
    }

    Response get(String path) {
        return request().get(path);
    }

    Response post(String path, String form) {
        return fromOwnPage()
                .contentType(ContentType.URLENC.withCharset("UTF-8"))
                .body(form)
                .post(path);
    }
}
