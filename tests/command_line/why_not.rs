//! What `diagnose` and `explain` say of a statement that does not follow.

use super::*;

const PIZZAS: &str =
    "SubClassOf(:Margherita :Pizza) SubClassOf(:Margherita ObjectSomeValuesFrom(:has :Mozzarella))
    EquivalentClasses(:Cheesy ObjectIntersectionOf(:Pizza ObjectSomeValuesFrom(:has :Cheese)))";
const GOAL: &str = "SubClassOf(:Margherita :Cheesy)";
const LINK: &str = "SubClassOf(<http://e.org/Mozzarella> <http://e.org/Cheese>)";
const COMMANDS: [&str; 2] = [
    "diagnose pizzas.ofn --entails goal.ofn",
    "explain pizzas.ofn --conclusion goal.ofn",
];

#[test]
fn each_format_has_conditions_a_counterexample_and_additions() {
    let folder = Folder::with("why_not", &[("pizzas.ofn", PIZZAS), ("goal.ofn", GOAL)]);
    for command in COMMANDS {
        let text = folder.run(command).out;
        for lines in [
            "  - met: Margherita SubClassOf Pizza\n",
            "    - not met: Mozzarella SubClassOf Cheese\n",
            "  - x has y\n  - y Type Mozzarella\n",
            "causes no fault:\n  - Mozzarella SubClassOf Cheese\n",
        ] {
            assert!(text.contains(lines), "{text}");
        }
        let markdown = folder.run(&format!("{command} --format markdown")).out;
        let link =
            "causes no fault:\n\n- [Mozzarella](http://e.org/Mozzarella) SubClassOf [Cheese]";
        assert!(markdown.contains(link), "{markdown}");

        let found = &folder.json(command, 1)["why_not"][0];
        assert_eq!(found["additions"][0], json!([LINK]));
        assert_eq!(
            found["conditions"][2],
            json!({"axiom": LINK, "met": false, "depth": 1})
        );
        let first = "ClassAssertion(<http://e.org/Margherita> <urn:owlsleuth:example#x>)";
        assert_eq!(found["counterexample"][0], first);
    }
    let entailed = folder.json("explain pizzas.ofn goal.ofn --conclusion goal.ofn", 0);
    assert!(entailed.get("why_not").is_none());
}

#[test]
fn an_earlier_fault_does_not_count_against_an_addition() {
    let faulty = format!("{PIZZAS} {FAULTY}");
    let folder = Folder::with(
        "why_not_faulty",
        &[("pizzas.ofn", &faulty), ("goal.ofn", GOAL)],
    );
    for command in COMMANDS {
        assert_eq!(
            folder.json(command, 1)["why_not"][0]["additions"][0],
            json!([LINK])
        );
        assert!(
            folder
                .run(command)
                .out
                .contains("no fault after the repair")
        );
    }
}

#[test]
fn no_addition_fails_another_test_case() {
    let files = [
        ("pizzas.ofn", PIZZAS),
        ("goal.ofn", GOAL),
        ("never.ofn", LINK),
    ];
    let folder = Folder::with("why_not_denied", &files);
    let result = folder.json(&format!("{} --not-entails never.ofn", COMMANDS[0]), 1);
    let additions = Vec::from_iter(items(&result["why_not"][0]["additions"]));
    assert!(!additions.is_empty() && !additions.contains(&&json!([LINK])));
}
