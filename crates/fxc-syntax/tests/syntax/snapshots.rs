//! The tree and the errors of each file in `test_data/syntax`.

use std::collections::BTreeSet;

use expect_test::{expect, expect_file};
use fxc_syntax::ast::{self, AstNode, Statement};
use fxc_syntax::{FileId, parse_declarations, parse_expr};

use crate::support::{parse, samples};

#[test]
fn valid_files() {
    for (path, name, bytes) in samples("syntax/valid") {
        let parsed = parse(&name, bytes);
        assert_eq!(parsed.messages(), "");
        expect_file![path.with_extension("tree")].assert_eq(&parsed.outline());
    }
}

#[test]
fn broken_files() {
    for (path, name, bytes) in samples("syntax/recovery") {
        let parsed = parse(&name, bytes);
        expect_file![path.with_extension("tree")].assert_eq(&format!(
            "{}\n{}",
            parsed.messages(),
            parsed.outline()
        ));
    }
}

#[test]
fn the_samples_use_every_node_of_the_grammar() {
    let mut seen = BTreeSet::new();
    for (_, name, bytes) in [samples("syntax/valid"), samples("syntax/recovery")].concat() {
        let nodes = parse(&name, bytes).parse.tree().descendants();
        seen.extend(nodes.map(|node| format!("{:?}", node.kind()).replace('_', "")));
    }
    let rules = include_str!("../../fortran.ungram").lines().filter_map(|it| it.split_once(" ="));
    let unseen: Vec<&str> = rules
        .map(|(name, _)| name)
        .filter(|name| name.chars().all(char::is_alphabetic))
        .filter(|name| !name.is_empty() && !seen.contains(&name.to_uppercase()))
        .collect();
    // The root of a lone expression, and the rules that only choose between others.
    expect!["ExprRoot ProgramUnit SubprogramHeader Stmt TypeSpec BindingItem InterfaceItem FormatItem IfBranchHeader Expr"].assert_eq(&unseen.join(" "));
}

/// Stray text after any one statement gives at most one error, and loses no other statement.
#[test]
fn one_broken_statement_gives_one_error() {
    for (_, name, bytes) in samples("syntax/valid") {
        let text = String::from_utf8(bytes).unwrap();
        let whole = parse(&name, &text);
        if whole.parse.tree().text() != text.as_str() {
            // Its offsets are those of the expanded text.
            continue;
        }
        let count = whole.statements().lines().count();
        for statement in whole.parse.tree().descendants().filter_map(ast::Stmt::cast) {
            let end = usize::from(statement.syntax().text_range().end());
            let broken = format!("{} )({}", &text[..end], &text[end..]);
            let parsed = parse(&name, &broken);
            assert!(parsed.parse.errors().len() <= 1, "{}{broken}", parsed.messages());
            assert!(parsed.statements().lines().count() + 1 >= count, "{broken}");
        }
    }
}

#[test]
fn lone_expressions_and_declarations() {
    let message = |text| parse_expr(FileId::new(0), text).errors()[0].to_string();
    assert_eq!(
        parse_expr(FileId::new(0), " -a + 1 ").expr().unwrap().syntax().to_string(),
        "-a + 1"
    );
    expect![[r#"
        the expression is empty
        expected an expression, but the statement ends
        expected the end of the statement, found `=`
        expected the end of the expression, found `2`"#]]
    .assert_eq(&["", "1 +", "a = 1", "1; 2"].map(message).join("\n"));
    let declarations = parse_declarations(FileId::new(0), "real :: a(10); integer n");
    assert_eq!(declarations.errors(), []);
    assert_eq!(declarations.tree().descendants().filter_map(ast::Entity::cast).count(), 2);
}

#[test]
fn comments_belong_to_their_statements() {
    let text = "x = 1 ! first\n! above\n!  it\ny = & ! inside\n  2 ! after\nend\n";
    let tree = parse("a.f90", text).parse.tree();
    let second = tree.descendants().filter_map(ast::AssignmentStmt::cast).nth(1).unwrap();
    assert_eq!(second.comments_before(), [" above", "  it"]);
    assert_eq!(second.comments_after(), [" inside", " after"]);
}

#[test]
fn a_format_keeps_its_items_apart() {
    let tree =
        parse("a.f", "   10 FORMAT (1X 2X, 'A' 'B', 3H A ,F 8. 2)\n      END\n").parse.tree();
    let format = tree.descendants().find_map(ast::FormatStmt::cast).unwrap();
    assert_eq!(String::from_utf8(format.text()).unwrap(), "(1X,2X,'A','B',3H A ,F8.2)");
}
