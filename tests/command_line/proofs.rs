//! `explain --proof` and `--laconic`, and the proofs of a Markdown report.

use super::*;

const HERONS: &str = "EquivalentClasses(:Heron ObjectIntersectionOf(:Wader :Grey ObjectSomeValuesFrom(:eats :Fish))) \
    SubClassOf(:Wader :Bird) SubClassOf(:Bird :Vertebrate) SubClassOf(:Vertebrate :Animal) \
    ObjectPropertyDomain(:eats :Plant) DisjointClasses(:Animal :Plant :Rock)";

/// Checks the form that docs/cli.md promises, and returns how many premises each step has.
fn premise_counts(result: &Value) -> Vec<usize> {
    let mut counts = Vec::new();
    for explanation in items(&result["explanations"]) {
        for justification in items(&explanation["justifications"]) {
            let mut known = Vec::from_iter(items(&justification["axioms"]));
            for step in items(&justification["proof"]) {
                assert!(
                    items(&step["premises"]).all(|premise| known.contains(&premise)),
                    "{step}"
                );
                let count = items(&step["premises"]).count();
                assert_eq!(
                    step["long"] == true,
                    count > 3 && step["cases"] != true,
                    "{step}"
                );
                counts.push(count);
                known.push(&step["conclusion"]);
            }
            assert_eq!(known.last(), Some(&&explanation["entailment"]));
        }
    }
    counts
}

#[test]
fn a_proof_leads_from_the_justification_to_the_entailment() {
    let folder = Folder::with("proof-json", &[("herons", HERONS)]);
    for options in ["--proof", "--proof --laconic", "--proof --all"] {
        let result = folder.json(&format!("explain herons {options}"), 1);
        assert_eq!(premise_counts(&result), [2, 2, 2, 2, 3], "{options}");
    }
    let plain = folder.json("explain herons", 1);
    assert!(
        plain["explanations"][0]["justifications"][0]
            .get("proof")
            .is_none()
    );
}

#[test]
fn a_laconic_part_names_its_axiom_and_that_its_place() {
    let folder = Folder::with("laconic-json", &[("herons", HERONS)]);
    let result = folder.json("explain herons --laconic", 1);
    let justification = &result["explanations"][0]["justifications"][0];
    let part = "DisjointClasses(<http://e.org/Animal> <http://e.org/Plant>)";
    assert!(items(&justification["axioms"]).any(|axiom| axiom == part));
    assert!(!justification["axioms"].to_string().contains("Grey"));
    let whole = justification["part_of"][part].as_str().unwrap();
    assert!(whole.contains("Rock") && result["places"][whole][0]["file"] == "herons");
    let text = folder.run("explain herons --laconic").out;
    assert!(
        text.contains("  - Animal DisjointWith Plant\n    which is part of: "),
        "{text}"
    );
}

#[test]
fn each_axiom_is_given_with_the_justifications_that_hold_it() {
    let ways = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C) SubClassOf(:C :D) DisjointClasses(:A :D)";
    let folder = Folder::with("explain-counts", &[("ways", ways)]);
    let counts = &folder.json("explain ways --all", 1)["explanations"][0]["counts"];
    assert_eq!(counts["SubClassOf(<http://e.org/C> <http://e.org/D>)"], 2);
    assert_eq!(counts["SubClassOf(<http://e.org/B> <http://e.org/C>)"], 1);
    let text = folder.run("explain ways --all").out;
    assert!(
        text.contains("- B SubClassOf C  [ways:1]  (in 1 of 2)"),
        "{text}"
    );
}

#[test]
fn the_terminal_and_markdown_fold_a_run_of_subclass_steps() {
    let folder = Folder::with("proof-text", &[("herons", HERONS)]);
    for arguments in ["explain herons --proof", "check herons --format markdown"] {
        let text = folder.run(arguments).out.replace('`', "").to_lowercase();
        let run =
            "2. so: every heron is an animal. (heron → wader → bird → vertebrate → animal) from 1.";
        assert!(
            text.contains(run) && text.contains("from 2, 4 and 5."),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs OWLSLEUTH_CORPUS"]
fn nine_steps_in_ten_are_short_on_real_faults() {
    for files in [
        "current/family/family.ttl",
        "current/envo/envo.obo --trust current/ro/ro.owl",
        "paper/chemical.owl",
        "paper/minitambis.owl",
        "paper/university.owl",
        "faulty/madcow.owl",
    ] {
        let counts = premise_counts(&Folder::corpus().json(&format!("explain {files} --proof"), 1));
        let short = counts.iter().filter(|&&count| count <= 3).count();
        assert!(
            short > 1 && short * 10 >= counts.len() * 9,
            "{files}: {counts:?}"
        );
    }
}
