//! The crate `regex-lite` as a rexam adapter (see docs/protocol.md).

use std::io::{self, Write};

use regex_lite::{Captures, Error, Regex};
use serde_json::{json, Value};

fn spans(found: Captures) -> Value {
    let span = |group: regex_lite::Match| vec![group.start(), group.end()];
    found.iter().map(|group| group.map(span)).collect()
}

fn result(regex: &Regex, subject: &str, request: &Value) -> Value {
    let template = request["template"].as_str().unwrap_or_default();
    match (request["op"].as_str(), request["limit"].as_u64()) {
        (Some("find"), _) => regex.captures(subject).map(spans).into(),
        (Some("find_all"), _) => regex.captures_iter(subject).map(spans).collect(),
        (Some("split"), _) => regex.split(subject).collect(),
        (_, None) => regex.replace_all(subject, template).into(),
        (_, Some(0)) => subject.into(), // `replacen` would read 0 as "all"
        (_, Some(limit)) => regex.replacen(subject, limit as usize, template).into(),
    }
}

fn answer(request: &Value) -> Result<Value, Error> {
    if request["op"] == "hello" {
        let ops = ["find", "find_all", "replace", "split"];
        return Ok(
            json!({ "name": "regex-lite", "version": "0.1.9", "ops": ops, "offsets": "utf8" }),
        );
    }
    let pattern = request["pattern"].as_str().unwrap_or_default();
    let regex = match request["flags"].as_str().unwrap_or_default() {
        "" => Regex::new(pattern)?,
        flags => Regex::new(&format!("(?{flags}){pattern}"))?,
    };
    let subjects = request["subjects"].as_array().into_iter().flatten();
    let results = subjects.filter_map(|subject| Some(result(&regex, subject.as_str()?, request)));
    Ok(json!({ "results": results.collect::<Value>() }))
}

fn refusal(error: Error) -> Value {
    let message = error.to_string();
    let too_large = message.contains("size limit");
    json!({ "error": if too_large { "limit" } else { "syntax" }, "message": message })
}

fn main() -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    for line in io::stdin().lines() {
        let reply = answer(&serde_json::from_str(&line?)?).unwrap_or_else(refusal);
        writeln!(output, "{reply}")?;
        output.flush()?;
    }
    Ok(())
}
