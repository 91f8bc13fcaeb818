//! The same operations by `regex::bytes`, on texts that need not be UTF-8.

use regex::bytes::{Captures, Regex};
use serde_json::{json, Value};

use crate::{compile, crate_version, text, Refusal};

fn read(field: &Value) -> Vec<u8> {
    if let Some(plain) = field.as_str() {
        return plain.into();
    }
    let digits = text(&field["hex"]);
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).expect("two hex digits"))
        .collect()
}

fn written(bytes: &[u8]) -> Value {
    std::str::from_utf8(bytes).map_or_else(
        |_| {
            let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            json!({ "hex": pairs.concat() })
        },
        Value::from,
    )
}

fn spans(found: Captures) -> Value {
    let span = |group: regex::bytes::Match| vec![group.start(), group.end()];
    found.iter().map(|group| group.map(span)).collect()
}

fn find(regex: &Regex, subject: &[u8], _: &Value) -> Value {
    regex.captures(subject).map(spans).into()
}

fn find_all(regex: &Regex, subject: &[u8], _: &Value) -> Value {
    regex.captures_iter(subject).map(spans).collect()
}

fn replace(regex: &Regex, subject: &[u8], request: &Value) -> Value {
    let template = read(&request["template"]);
    match request["limit"].as_u64() {
        Some(0) => written(subject), // `replacen` would read 0 as "all"
        limit => written(&regex.replacen(subject, limit.unwrap_or(0) as usize, template)),
    }
}

fn split(regex: &Regex, subject: &[u8], _: &Value) -> Value {
    regex.split(subject).map(written).collect()
}

pub fn answer(request: &Value) -> Result<Value, Refusal> {
    let operation = match text(&request["op"]) {
        "hello" => {
            return Ok(json!({
                "name": "rust-bytes",
                "version": crate_version(),
                "dialect": "rust-bytes",
                "ops": ["find", "find_all", "replace", "split"],
                "offsets": "utf8",
                "bytes": "hex",
            }))
        }
        "find" => find,
        "find_all" => find_all,
        "replace" => replace,
        "split" => split,
        _ => return Ok(json!({ "error": "unsupported" })),
    };
    let regex = compile(request, Regex::new)?;
    let subjects = request["subjects"].as_array().expect("a list of subjects");
    let results: Value = subjects
        .iter()
        .map(|subject| operation(&regex, &read(subject), request))
        .collect();
    Ok(json!({ "results": results }))
}
