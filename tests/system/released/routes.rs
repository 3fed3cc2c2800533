//! What the server's description offers: routes, parameters, and the keys and words of bodies.

use serde_json::Value;
use superid_rig::{Server, Visitor};

use super::{Lines, NEEDS};

pub(super) fn list(server: &Server) -> Lines {
    let api = Visitor::of(server.url()).get("/openapi.json").unwrap().json;
    let mut listing = Listing {
        api: &api,
        lines: Lines::new(),
    };
    for (path, methods) in entries(&api["paths"]) {
        for (method, operation) in entries(methods) {
            listing.operation(format!("{} {path}", method.to_uppercase()), operation);
        }
    }
    // Every route refuses with this, so it stands once.
    listing.schema(
        "any refusal",
        &api["components"]["schemas"]["ProblemDetails"],
        false,
    );
    listing.lines
}

struct Listing<'a> {
    api: &'a Value,
    lines: Lines,
}

impl Listing<'_> {
    fn operation(&mut self, route: String, operation: &Value) {
        for parameter in elements(&operation["parameters"]).filter(|it| it["in"] != "path") {
            let name = format!("{} {}", text(&parameter["in"]), text(&parameter["name"]));
            self.lines.insert(format!("{route} {name}"));
            if parameter["required"] == true {
                self.lines.insert(format!("{route}{NEEDS}{name}"));
            }
        }
        for (_, body) in entries(&operation["requestBody"]["content"]) {
            self.schema(&format!("{route} request"), &body["schema"], true);
        }
        let answers = entries(&operation["responses"]).filter(|(status, _)| *status != "default");
        for (status, answer) in answers {
            self.lines.insert(format!("{route} {status}"));
            for (_, body) in entries(&answer["content"]) {
                self.schema(&format!("{route} {status}"), &body["schema"], false);
            }
        }
        self.lines.insert(route);
    }

    /// Goes by keys and not by the schemas' names, which no caller sees.
    fn schema(&mut self, place: &str, schema: &Value, is_request: bool) {
        self.lines.insert(place.to_owned());
        if let Some(pointer) = schema["$ref"].as_str() {
            return self.schema(place, self.api.pointer(&pointer[1..]).unwrap(), is_request);
        }
        for (key, member) in entries(&schema["properties"]) {
            self.schema(&format!("{place} {key}"), member, is_request);
        }
        let words = elements(&schema["enum"]).map(|word| format!("{place}={}", text(word)));
        self.lines.extend(words);
        let needed = elements(&schema["required"]).filter(|_| is_request);
        let needed = needed.map(|key| format!("{place}{NEEDS}{}", text(key)));
        self.lines.extend(needed);

        let parts = ["allOf", "oneOf", "anyOf"].map(|list| elements(&schema[list]));
        for part in parts.into_iter().flatten().chain(schema.get("items")) {
            self.schema(place, part, is_request);
        }
    }
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn elements(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}
