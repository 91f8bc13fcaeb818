//! Rust's regex crate as a runner for rebar. It measures as engine/bench/rebar/measure.hpp does.

use regex::bytes::{CaptureLocations, Regex, RegexBuilder};
use std::collections::HashMap;
use std::io::{Read, Write};
use std::str::{from_utf8, FromStr};
use std::time::{Duration, Instant};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Job<'a>(HashMap<&'a [u8], &'a [u8]>);

impl<'a> Job<'a> {
    fn read(mut records: &'a [u8]) -> Result<Self> {
        let mut fields = HashMap::new();
        while !records.is_empty() {
            let parts: Vec<_> = records.splitn(3, |&byte| byte == b':').collect();
            let [key, length, rest] = parts[..] else {
                return Err("expected key:length:value".into());
            };
            let length: usize = from_utf8(length)?.parse()?;
            if rest.get(length) != Some(&b'\n') {
                return Err("no newline follows a value".into());
            }
            fields.insert(key, &rest[..length]);
            records = &rest[length + 1..];
        }
        Ok(Job(fields))
    }

    fn bytes(&self, key: &str) -> Result<&'a [u8]> {
        let value = self.0.get(key.as_bytes()).copied();
        value.ok_or_else(|| format!("there is no {key} record").into())
    }

    fn get<T: FromStr>(&self, key: &str) -> Result<T> {
        let value = from_utf8(self.bytes(key)?)?.parse();
        value.map_err(|_| format!("bad value for {key}").into())
    }
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    // Unlike `split`, this finds each newline with memchr, as the other runners do.
    let mut rest = text;
    std::iter::from_fn(move || {
        let start = rest;
        let length = std::io::BufRead::skip_until(&mut rest, b'\n').ok()?;
        let line = &start[..length];
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        (length > 0).then(|| line.strip_suffix(b"\r").unwrap_or(line))
    })
}

fn count_groups(regex: &Regex, groups: &mut CaptureLocations, subject: &[u8]) -> usize {
    let (mut count, mut from, mut last_end) = (0, 0, None);
    while from <= subject.len() {
        let Some(found) = regex.captures_read_at(groups, subject, from) else {
            break;
        };
        if last_end.replace(found.end()) != Some(found.end()) {
            count += (0..groups.len()).filter_map(|i| groups.get(i)).count();
        }
        from = found.end() + usize::from(found.is_empty());
    }
    count
}

fn count(regex: &Regex, model: &str, haystack: &[u8]) -> Result<usize> {
    Ok(match model {
        "compile" | "count" => regex.find_iter(haystack).count(),
        "count-spans" => regex.find_iter(haystack).map(|found| found.len()).sum(),
        "count-captures" => count_groups(regex, &mut regex.capture_locations(), haystack),
        "grep" => lines(haystack).filter(|line| regex.is_match(line)).count(),
        "grep-captures" => {
            let mut groups = regex.capture_locations();
            let in_line = |line| count_groups(regex, &mut groups, line);
            lines(haystack).map(in_line).sum()
        }
        _ => return Err(format!("there is no model {model}").into()),
    })
}

fn processor_time() -> Duration {
    let mut time = libc::timespec {
        tv_sec: 0,
        tv_nsec: 0,
    };
    // SAFETY: the call only writes to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Gives a function that tells the time since this call.
fn stopwatch(discounts: bool) -> impl Fn() -> Duration {
    let used = discounts.then(processor_time);
    let start = Instant::now();
    move || {
        let wall = start.elapsed();
        used.map_or(wall, |used| wall.min(processor_time() - used))
    }
}

type Sample = (Duration, usize);

fn samples(most: usize, nanos: u64, take: impl Fn() -> Result<Sample>) -> Result<Vec<Sample>> {
    let mut taken = Vec::new();
    let start = Instant::now();
    while taken.len() < most {
        taken.push(take()?);
        if start.elapsed() >= Duration::from_nanos(nanos) {
            break;
        }
    }
    Ok(taken)
}

fn main() -> Result<()> {
    let mut records = Vec::new();
    std::io::stdin().read_to_end(&mut records)?;
    let job = Job::read(&records)?;
    let model: String = job.get("model")?;
    let haystack = job.bytes("haystack")?;
    let mut builder = RegexBuilder::new(from_utf8(job.bytes("pattern")?)?);
    builder
        .case_insensitive(job.get("case-insensitive")?)
        .unicode(job.get("unicode")?)
        .size_limit(100 << 20);
    let compiled_once = builder.build()?;
    let discounts = job.get("processor-time").unwrap_or(false);
    let first_search = job.get("first-search").unwrap_or(false);
    let take = || {
        let elapsed = stopwatch(discounts);
        if first_search {
            let regex = builder.build()?;
            let counted = count(&regex, &model, haystack)?;
            return Ok((elapsed(), counted));
        }
        if model == "compile" {
            let regex = builder.build()?;
            return Ok((elapsed(), count(&regex, &model, haystack)?));
        }
        let counted = count(&compiled_once, &model, haystack)?;
        Ok((elapsed(), counted))
    };
    samples(
        job.get("max-warmup-iters")?,
        job.get("max-warmup-time")?,
        take,
    )?;
    let mut out = std::io::BufWriter::new(std::io::stdout());
    for (time, counted) in samples(job.get("max-iters")?, job.get("max-time")?, take)? {
        writeln!(out, "{},{counted}", time.as_nanos())?;
    }
    Ok(out.flush()?)
}
