//! Writes a grammar as calls of the macros in `fxc-syntax`.

use super::grammar::{Field, Grammar, Node, Shape, snake_case};

const HEADER: &str = "//! Generated from `fortran.ungram` by `cargo xtask codegen`; do not edit.\n";

pub(super) fn kinds(grammar: &Grammar) -> String {
    let mut out = format!("{HEADER}\nsyntax_kinds! {{\n    tokens {{\n");
    for token in &grammar.tokens {
        out += &match &token.text {
            Some(text) => format!("        {} = {text:?},\n", token.kind),
            None => format!("        {},\n", token.kind),
        };
    }
    out += "    }\n    nodes {\n";
    for node in grammar.nodes.iter().filter(|node| matches!(node.shape, Shape::Struct(_))) {
        out += &format!("        {},\n", kind_of(&node.name));
    }
    out + "    }\n}\n"
}

pub(super) fn nodes(grammar: &Grammar) -> String {
    let mut out = format!("{HEADER}\nuse super::{{AstChildren, AstNode, Statement, support}};\n");
    out += "use crate::{Fortran, SyntaxKind, SyntaxNode, SyntaxToken};\n";
    for node in &grammar.nodes {
        let (macro_name, head, members): (_, _, Vec<String>) = match &node.shape {
            Shape::Struct(fields) => (
                "ast_node",
                format!("{} = {}", node.name, kind_of(&node.name)),
                fields.iter().map(accessor).collect(),
            ),
            Shape::Enum(variants) => (
                "ast_enum",
                node.name.clone(),
                variants.iter().map(|name| format!("{name} = {}", kind_of(name))).collect(),
            ),
        };
        out += &format!("\n{macro_name}! {{\n{}    {head} {{\n", documentation(node));
        out.extend(members.iter().map(|member| format!("        {member},\n")));
        out += "    }\n}\n";
        if is_statement(&node.name) {
            out += &format!("impl Statement for {} {{}}\n", node.name);
        }
    }
    out
}

/// Statements, and the nodes that consist of statements.
fn is_statement(name: &str) -> bool {
    const UNITS: &[&str] =
        &["ProgramUnit", "MainProgram", "Module", "Submodule", "BlockData", "Subprogram"];
    const PARTS: &[&str] = &["DerivedTypeDef", "EnumDef", "SubprogramHeader", "IfBranchHeader"];
    ["Stmt", "Construct", "Branch", "InterfaceBlock"].iter().any(|suffix| name.ends_with(suffix))
        || UNITS.contains(&name)
        || PARTS.contains(&name)
}

fn accessor(field: &Field) -> String {
    match field {
        Field::Child { name, ty, index } => format!("{name}: child({ty}, {index})"),
        Field::Children { name, ty } => format!("{name}: children({ty})"),
        Field::Token { name, kinds } => format!("{name}: token({})", kinds.join(", ")),
    }
}

fn documentation(node: &Node) -> String {
    let mut lines: Vec<&str> = node.comment.iter().map(String::as_str).collect();
    if matches!(node.shape, Shape::Struct(_)) {
        lines.push("```text");
        lines.extend(node.rule.iter().map(String::as_str));
        lines.push("```");
    }
    lines.iter().map(|line| format!("    /// {line}\n")).collect()
}

fn kind_of(node: &str) -> String {
    snake_case(node).to_uppercase()
}
