//! The npm package's side of the worker: the calls of npm/lib/run.js, made on a `Debugger`.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::{Map, Value, json};
use wasm_bindgen::JsValue;

use crate::api::{
    CancelToken, Debugger, Error, Judgement, OntologyFile, Options, RepairedFile, RunState,
};

const SETTINGS: &str = "requirement, equivalent_classes_allowed, conservative, suspect_imports, \
                        expand_macros, strict, error_rate, language, baseline, entails and not_entails";

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum PackageCall {
    /// With the record of a run on the same input, if its worker had to be ended.
    Start(PackageInput, Option<String>),
    Answer(Judgement),
    Accept,
    Undo,
    /// Options come as JSON, since only then are unknown ones noticed.
    Explain(String),
    Repaired,
    Save,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum PackageInput {
    Files {
        files: Vec<PackageFile>,
        settings: String,
        baseline: Vec<PackageFile>,
        entails: Vec<PackageFile>,
        not_entails: Vec<PackageFile>,
    },
    Session(String),
}

#[derive(Deserialize)]
struct PackageFile {
    name: String,
    bytes: ByteBuf,
    trusted: bool,
}

#[derive(Serialize)]
#[serde(untagged)]
enum PackageReply {
    Json(Value),
    Files(Vec<RepairedFile>),
}

thread_local! {
    static DEBUGGER: RefCell<Option<Debugger>> = const { RefCell::new(None) };
}

/// An error is a message for people, and leaves the run as it was.
pub fn serve(call: JsValue) -> Result<JsValue, String> {
    let call = serde_wasm_bindgen::from_value(call).map_err(|error| error.to_string())?;
    let reply = DEBUGGER.with_borrow_mut(|debugger| reply(debugger, call));
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    let reply = reply.map_err(|error| error.to_string())?;
    (reply.serialize(&serializer.serialize_bytes_as_arrays(false)))
        .map_err(|error| error.to_string())
}

fn reply(open: &mut Option<Debugger>, call: PackageCall) -> Result<PackageReply, Error> {
    if let PackageCall::Start(input, record) = call {
        let debugger = open.insert(start(input, record.as_deref())?);
        let mut reply = standing(debugger);
        reply["verdict"] = debugger.verdict_json.clone();
        return Ok(PackageReply::Json(reply));
    }
    let debugger = open.as_mut().expect("the first call starts a run");
    Ok(PackageReply::Json(match call {
        PackageCall::Start(..) => unreachable!(),
        PackageCall::Answer(answer) => debugger.answer(answer).map(|()| standing(debugger))?,
        PackageCall::Accept => debugger.accept().map(|()| standing(debugger))?,
        PackageCall::Undo => debugger.undo().map(|()| standing(debugger))?,
        PackageCall::Explain(options) => {
            let options = serde_json::from_str::<Value>(&options).and_then(serde_json::from_value);
            debugger.explain_as_json(&options.map_err(|e| invalid("The options of explain", e))?)?
        }
        PackageCall::Repaired => return debugger.repaired().map(PackageReply::Files),
        PackageCall::Save => debugger.save().into(),
    }))
}

fn start(input: PackageInput, record: Option<&str>) -> Result<Debugger, Error> {
    // A call is cancelled by ending the worker, so nothing uses the token.
    let cancel = CancelToken::default();
    let record = record.map(|text| serde_json::from_str(text).expect("`standing` wrote it"));
    match input {
        PackageInput::Session(session) => Debugger::resume_at(&session, record, &cancel),
        PackageInput::Files {
            files,
            settings,
            baseline,
            entails,
            not_entails,
        } => {
            let options = Options {
                baseline: ontology_files(baseline),
                entails: ontology_files(entails),
                not_entails: ontology_files(not_entails),
                ..options(&settings)?
            };
            Debugger::open_at(ontology_files(files), options, record)
        }
    }
}

fn ontology_files(files: Vec<PackageFile>) -> Vec<OntologyFile> {
    let convert = |file: PackageFile| match OntologyFile::new(file.name, file.bytes.into_vec()) {
        converted if file.trusted => converted.trusted(),
        converted => converted,
    };
    files.into_iter().map(convert).collect()
}

fn options(settings: &str) -> Result<Options, Error> {
    use serde_json::from_value as read;
    let settings: Map<String, Value> =
        serde_json::from_str(settings).map_err(|error| invalid("The settings", error))?;
    let mut options = Options::default();
    for (name, value) in settings {
        let outcome = match name.as_str() {
            "requirement" => read(value).map(|v| options.requirement = v),
            "equivalent_classes_allowed" => {
                read(value).map(|v| options.equivalent_classes_allowed = v)
            }
            "conservative" => read(value).map(|v| options.conservative = v),
            "suspect_imports" => read(value).map(|v| options.suspect_imports = v),
            "expand_macros" => read(value).map(|v| options.expand_macros = v),
            "strict" => read(value).map(|v| options.strict = v),
            "error_rate" => read(value).map(|v| options.error_rate = v),
            "language" => read(value).map(|v| options.language = v),
            _ => {
                let message = format!("There is no setting {name:?}. There are {SETTINGS}.");
                return Err(Error::Invalid(message));
            }
        };
        outcome.map_err(|error| invalid(&format!("The setting {name}"), error))?;
    }
    Ok(options)
}

fn invalid(subject: &str, error: serde_json::Error) -> Error {
    Error::Invalid(format!("{subject}: {error}."))
}

/// What a change has led to, with the record from which another worker can go on.
fn standing(debugger: &Debugger) -> Value {
    let mut reply = match debugger.state() {
        RunState::Question(question) => json!({"state": "question", "question": question}),
        RunState::Result(result) => json!({"state": "result", "result": result}),
        RunState::Clash(clash) => json!({"state": "clash", "clash": clash}),
        RunState::Undecided => json!({"state": "undecided"}),
    };
    reply["record"] = json!(debugger.view.record).to_string().into();
    reply
}
