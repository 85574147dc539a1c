//! The syntax tree of a file as JSON.

use super::{JSON_VERSION, text};
use crate::{NodeOrToken, Source, WalkEvent};

impl Source {
    /// Its [`file_tree`](Source::file_tree) as one line of JSON.
    ///
    /// ```
    /// let sources = fxc_frontend::Project::new().source("a.f90", "end\n").load()?;
    /// assert!(sources[0].to_json().contains(r#"{"kind":"END_KW","start":0,"end":3,"text":"end"}"#));
    /// # Ok::<(), fxc_frontend::ReadError>(())
    /// ```
    pub fn to_json(&self) -> String {
        let name = text(&self.file().name());
        let mut out = format!(r#"{{"version":{JSON_VERSION},"file":{name},"tree":"#);
        // A serializer would recurse once for each level of the tree.
        for event in self.file_tree().preorder_with_tokens() {
            match event {
                WalkEvent::Enter(element) => {
                    if out.ends_with('}') {
                        out.push(',');
                    }
                    let (kind, range) = (element.kind(), element.text_range());
                    let (start, end) = (u32::from(range.start()), u32::from(range.end()));
                    out += &format!(r#"{{"kind":"{kind:?}","start":{start},"end":{end},"#);
                    match element {
                        NodeOrToken::Node(_) => out += r#""children":["#,
                        NodeOrToken::Token(token) => {
                            out.extend([r#""text":"#, &text(&token.text())])
                        }
                    }
                }
                WalkEvent::Leave(NodeOrToken::Node(_)) => out += "]}",
                WalkEvent::Leave(NodeOrToken::Token(_)) => out += "}",
            }
        }
        out + "}"
    }
}
