//! A Java reasoner's answers: from a cache on disk, or else from one long-lived `oracle batch`.

use std::collections::HashMap;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use crate::case::Case;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/oracle");

pub struct Oracle {
    reasoner: &'static str,
    /// By the hash of the request.
    known: HashMap<u64, String>,
    cache: File,
    process: Option<Child>,
}

fn hash(thing: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    thing.hash(&mut hasher);
    hasher.finish()
}

impl Oracle {
    pub fn new(reasoner: &'static str) -> Self {
        let folder = std::env::var_os("XDG_CACHE_HOME")
            .map_or_else(
                || std::env::home_dir().unwrap().join(".cache"),
                PathBuf::from,
            )
            .join("owl-oracle");
        fs::create_dir_all(&folder).unwrap();
        let version = hash(fs::read(format!("{FOLDER}/Batch.java")).unwrap());
        let path = folder.join(format!("answers-{reasoner}-{version:x}.tsv"));
        let cache = File::options()
            .create(true)
            .append(true)
            .open(&path)
            .unwrap();
        let entry = |line: &str| {
            let (key, answers) = line.split_once('\t')?;
            Some((key.parse().ok()?, answers.to_owned()))
        };
        let known = fs::read_to_string(&path)
            .unwrap()
            .lines()
            .filter_map(entry)
            .collect();
        Self {
            reasoner,
            known,
            cache,
            process: None,
        }
    }

    pub fn answers(&mut self, case: &Case) -> Vec<String> {
        let request = case.request();
        let key = hash(&request);
        if !self.known.contains_key(&key) {
            // The process may have had to end itself after the case before.
            let answers = self.ask(&request).or_else(|| self.ask(&request));
            let answers =
                answers.expect("tests/oracle/oracle needs a JDK 17 or later, pip and unzip");
            self.cache
                .write_all(format!("{key}\t{answers}\n").as_bytes())
                .unwrap();
            self.known.insert(key, answers);
        }
        let answers: Vec<String> = self.known[&key].split('\t').map(String::from).collect();
        assert_eq!(
            answers.len(),
            case.questions.len(),
            "the oracle's answers to {request}"
        );
        answers
    }

    fn ask(&mut self, request: &str) -> Option<String> {
        if self.process.is_none() {
            let mut command = Command::new(format!("{FOLDER}/oracle"));
            command.args([
                "batch",
                "--unknown-datatypes",
                "refuse",
                "--reasoner",
                self.reasoner,
            ]);
            self.process = command
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
                .ok();
        }
        let process = self.process.as_mut()?;
        let mut line = String::new();
        let exchange = process
            .stdin
            .as_mut()?
            .write_all(format!("{request}\n").as_bytes());
        let mut output = BufReader::new(process.stdout.as_mut()?);
        if exchange.and_then(|()| output.read_line(&mut line)).is_err() || !line.ends_with('\n') {
            self.stop();
            return None;
        }
        Some(line.trim_end().to_owned())
    }

    fn stop(&mut self) {
        if let Some(mut process) = self.process.take() {
            // Waiting closes its input, which ends it.
            let _ = process.wait();
        }
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        self.stop();
    }
}
