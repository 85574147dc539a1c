//! The JSON trees, and their agreement with `docs/json.md`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use expect_test::expect_file;
use fxc_frontend::{Analysis, Format, JSON_VERSION, Project};
use serde_json::Value;

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn sample(name: &str) -> Analysis {
    let text = fs::read(in_project("test_data/json").join(name)).unwrap();
    let analysis = Analysis::of_text(name, text);
    assert!(!analysis.has_errors(), "{}", Format::Short.render(analysis.diagnostics()));
    analysis
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// If a member goes or changes its meaning here, `JSON_VERSION` must grow.
#[test]
fn the_typed_tree_keeps_its_form() {
    expect_file![in_project("test_data/json/small.json")].assert_eq(&sample("small.f90").to_json());
}

#[test]
fn the_manual_has_every_member_and_node() {
    fn gather(value: &Value, names: &mut BTreeSet<String>) {
        for (key, member) in value.as_object().into_iter().flatten() {
            names.insert(key.clone());
            let is_named = "node operator storage dimensions origin intent iteration class part";
            if is_named.split(' ').any(|it| it == key) {
                names.extend(member.as_str().map(str::to_owned));
            }
            if key != "specifiers" {
                gather(member, names);
            }
        }
        value.as_array().into_iter().flatten().for_each(|item| gather(item, names));
    }
    let analysis = sample("wide.f90");
    let mut names = BTreeSet::new();
    gather(&parse(&analysis.to_json()), &mut names);
    gather(&parse(&analysis.sources()[0].to_json()), &mut names);
    gather(&parse(&Format::Json.render(analysis.diagnostics())), &mut names);
    let analysis = Project::new().analyse_expression("1 + 2", &[]);
    gather(&parse(&analysis.explain(analysis.expression().unwrap()).to_json()), &mut names);

    let manual = fs::read_to_string(in_project("docs/json.md")).unwrap();
    assert!(manual.contains(&format!("The current version is {JSON_VERSION}.")));
    names.retain(|name| !manual.contains(&format!("`{name}`")));
    assert_eq!(names, BTreeSet::new());
}

#[test]
fn rows_are_numbered_by_position_and_operands_come_first() {
    let tree = parse(&sample("wide.f90").to_json());
    for table in ["scopes", "symbols", "statements", "expressions"] {
        for (index, row) in tree[table].as_array().unwrap().iter().enumerate() {
            assert_eq!(row["id"], index);
        }
    }
    for row in tree["expressions"].as_array().unwrap() {
        for operand in row["operands"].as_array().unwrap() {
            assert!(operand.as_u64().unwrap() < row["id"].as_u64().unwrap(), "{row}");
        }
    }
}

#[test]
fn the_tokens_of_the_syntax_tree_spell_the_file() {
    fn text(node: &Value) -> String {
        let children = node["children"].as_array().into_iter().flatten();
        node["text"].as_str().map_or_else(|| children.map(text).collect(), str::to_owned)
    }
    let written = "#define N 2\r\nx = N ! é \"}\"\n\ty = (\nend";
    let sources = Project::new().source("a.F90", written).load().unwrap();
    assert_eq!(text(&parse(&sources[0].to_json())["tree"]), written);
}
