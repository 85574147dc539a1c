//! A rewrite: changes `.eq.` and its kin to `==` and the other symbols, and no other byte.
//!
//! `cargo run --example symbolic_operators -- PATH...` changes the files in place.

use std::error::Error;

use fxc_frontend::ast::{Operator, OperatorKind};
use fxc_frontend::{Project, Rewrite, Rewritten, Source};

pub(crate) fn main() -> Result<(), Box<dyn Error>> {
    let sources = Project::new().paths(std::env::args_os().skip(1)).load()?;
    for new in rewrite(&sources) {
        std::fs::write(new.file().path(), new.bytes())?;
        println!("rewrote {}", new.file().name());
    }
    Ok(())
}

fn rewrite(sources: &[Source]) -> Vec<Rewritten> {
    let mut rewrite = Rewrite::new();
    for source in sources {
        let tokens = source.tree().descendants_with_tokens().filter_map(|it| it.into_token());
        for operator in tokens.filter_map(Operator::cast) {
            let symbol = match operator.kind() {
                OperatorKind::Eq => "==",
                OperatorKind::Ne => "/=",
                OperatorKind::Lt => "<",
                OperatorKind::Le => "<=",
                OperatorKind::Gt => ">",
                OperatorKind::Ge => ">=",
                _ => continue,
            };
            // There is no edit for an operator that a macro gave.
            if let Some(edits) = source.replace_token(operator.token(), symbol) {
                rewrite.add(&edits);
            }
        }
    }
    rewrite.finish()
}
