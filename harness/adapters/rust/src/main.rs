//! Rust's `regex` crate as a rexam adapter (see docs/protocol.md).
//!
//! Under a name that ends in `-bytes`, it runs the crate's module `bytes`.
//!
//! A panic in the crate is not caught: the process dies, and rexam reports a crash.

mod bytes;

use std::io::{self, Write};

use regex::{Captures, Regex};
use serde_json::{json, Value};

/// Why a request has no results: the protocol's name for the kind, and the crate's words.
struct Refusal {
    kind: &'static str,
    message: String,
}

/// The crate does not export its version, so it is read from the lock file of this build.
fn crate_version() -> Option<&'static str> {
    let mut lines = include_str!("../Cargo.lock").lines();
    lines.find(|line| *line == r#"name = "regex""#)?;
    lines.next()?.split('"').nth(1)
}

fn compile<R>(request: &Value, new: fn(&str) -> Result<R, regex::Error>) -> Result<R, Refusal> {
    let flags = request["flags"].as_str().unwrap_or_default();
    let Some(pattern) = request["pattern"].as_str() else {
        return Err(Refusal {
            kind: "syntax",
            message: "a pattern must be UTF-8".into(),
        });
    };
    if !flags.chars().all(|flag| flag.is_ascii_alphabetic()) {
        return Err(Refusal {
            kind: "syntax",
            message: format!("flags must be letters: {flags}"),
        });
    }
    let compiled = match flags {
        "" => new(pattern),
        _ => new(&format!("(?{flags}){pattern}")),
    };
    compiled.map_err(|error| Refusal {
        kind: match error {
            regex::Error::CompiledTooBig(_) => "limit",
            _ => "syntax",
        },
        message: error.to_string(),
    })
}

fn spans(found: Captures) -> Value {
    let span = |group: regex::Match| vec![group.start(), group.end()];
    found.iter().map(|group| group.map(span)).collect()
}

fn find(regex: &Regex, subject: &str, _: &Value) -> Value {
    regex.captures(subject).map(spans).into()
}

fn find_all(regex: &Regex, subject: &str, _: &Value) -> Value {
    regex.captures_iter(subject).map(spans).collect()
}

fn replace(regex: &Regex, subject: &str, request: &Value) -> Value {
    let template = text(&request["template"]);
    match request["limit"].as_u64() {
        None => regex.replace_all(subject, template).into(),
        Some(0) => subject.into(), // `replacen` would read 0 as "all"
        Some(limit) => regex.replacen(subject, limit as usize, template).into(),
    }
}

fn split(regex: &Regex, subject: &str, _: &Value) -> Value {
    regex.split(subject).collect()
}

/// Tremor's record: the named groups that took part in the first match.
fn extract(regex: &Regex, subject: &str, _: &Value) -> Value {
    let Some(found) = regex.captures(subject) else {
        return Value::Null;
    };
    let field = |name| Some((name, found.name(name)?.as_str()));
    regex.capture_names().flatten().filter_map(field).collect()
}

fn text(field: &Value) -> &str {
    field.as_str().expect("a text field of the request")
}

fn answer(request: &Value) -> Result<Value, Refusal> {
    let operation = match text(&request["op"]) {
        "hello" => {
            return Ok(json!({
                "name": "rust",
                "version": crate_version(),
                "dialect": "rust",
                "ops": ["find", "find_all", "replace", "split", "extract"],
                "offsets": "utf8",
            }))
        }
        "find" => find,
        "find_all" => find_all,
        "replace" => replace,
        "split" => split,
        "extract" => extract,
        _ => return Ok(json!({ "error": "unsupported" })),
    };
    let regex = compile(request, Regex::new)?;
    let subjects = request["subjects"].as_array().expect("a list of subjects");
    let results: Value = subjects
        .iter()
        .map(|subject| operation(&regex, text(subject), request))
        .collect();
    Ok(json!({ "results": results }))
}

fn main() -> io::Result<()> {
    let on_bytes = std::env::args()
        .next()
        .is_some_and(|name| name.ends_with("-bytes"));
    let answer = if on_bytes { bytes::answer } else { answer };
    let mut output = io::BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let reply = answer(&serde_json::from_str(&line?)?)
            .unwrap_or_else(|refusal| json!({ "error": refusal.kind, "message": refusal.message }));
        writeln!(output, "{reply}")?;
        output.flush()?;
    }
    Ok(())
}
