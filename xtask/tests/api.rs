//! Records the public items of every library in `test_data/api`, so that a break is seen.
//!
//! It reads the sources, since rustdoc's JSON needs a nightly compiler. The `unreachable_pub` lint
//! makes that enough: whatever says `pub` is public. Items are listed without their private
//! modules, so moving one between files changes nothing here. What is `#[doc(hidden)]` is no
//! promise, and is left out.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use expect_test::expect_file;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, ImplItem, Item, TraitItem, Visibility};

/// The macros of whose arguments only the first word of each entry is public.
const LISTS_OF_NAMES: [&str; 5] = ["attributes!", "numbers!", "syntax_kinds!", "table!", "words!"];

#[test]
fn the_public_items_are_those_recorded() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for entry in fs::read_dir(root.join("crates")).unwrap().map(Result::unwrap) {
        let library = entry.path().join("src/lib.rs");
        if library.exists() {
            let lines = listing(&items_in(&library, &entry.path().join("src")));
            let record = root.join("test_data/api").join(entry.file_name()).with_extension("txt");
            expect_file![record]
                .assert_eq(&lines.into_iter().map(|it| it + "\n").collect::<String>());
        }
    }
}

/// The items of a file and of its modules, whose files are in `folder`.
fn items_in(file: &Path, folder: &Path) -> Vec<Item> {
    flatten(syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items, folder)
}

fn flatten(mut items: Vec<Item>, folder: &Path) -> Vec<Item> {
    let mut inner = Vec::new();
    for item in &mut items {
        if let Item::Mod(module) = item
            && !has(&module.attrs, "cfg")
            && !is_hidden(&module.attrs)
        {
            let folder = folder.join(module.ident.to_string());
            inner.extend(match module.content.take() {
                Some((_, content)) => flatten(content, &folder),
                None => items_in(&folder.with_extension("rs"), &folder),
            });
        }
    }
    items.extend(inner);
    items
}

fn listing(items: &[Item]) -> BTreeSet<String> {
    let names: BTreeSet<_> = items.iter().filter_map(public_name).collect();
    let types =
        items.iter().filter(|it| matches!(it, Item::Trait(_) | Item::Struct(_) | Item::Enum(_)));
    let private: BTreeSet<_> =
        types.filter_map(|it| Some(definition(it)?.0)).filter(|it| !names.contains(it)).collect();
    let mut lines = BTreeSet::new();
    for item in items {
        let mut add = |owner: &str, tokens| _ = lines.insert(format!("{owner}: {}", spell(tokens)));
        match (item, public_name(item)) {
            (Item::Impl(block), _) => {
                let (generics, ty) = (&block.generics, &block.self_ty);
                let path = block.trait_.as_ref().map(|(_, path, _)| path);
                let mentioned = words(quote!(#ty #path));
                if mentioned.iter().any(|it| private.contains(it)) {
                    continue;
                }
                // A type that a macro defines is not among the names.
                let owner = mentioned.iter().find(|it| names.contains(*it));
                match (path, owner) {
                    (Some(path), Some(owner)) => add(owner, quote!(impl #generics #path for #ty)),
                    (Some(_), None) => {}
                    (None, _) => {
                        block.items.iter().flat_map(member).for_each(|it| add(&mentioned[0], it));
                    }
                }
            }
            (Item::Use(item), _) if is_public(&item.vis) => {
                let is_foreign =
                    |name: &&String| !names.contains(*name) && !private.contains(*name);
                let is_own = words(item.tree.to_token_stream())[0] == "crate";
                for name in imported(&item.tree).iter().filter(is_foreign).filter(|_| !is_own) {
                    add(name, quote!(re - exported));
                }
            }
            (Item::Macro(call), Some(name)) if call.ident.is_some() => {
                signatures(call.mac.tokens.clone()).into_iter().for_each(|it| add(&name, it));
                has(&call.attrs, "macro_export").then(|| add(&name, quote!(exported)));
            }
            (Item::Macro(call), _) if names.contains(&macro_name(&call.mac)) => {
                arguments(&call.mac).into_iter().for_each(|it| add(&macro_name(&call.mac), it));
            }
            (_, Some(name)) => parts(item).into_iter().for_each(|it| add(&name, it)),
            _ => {}
        }
    }
    lines
}

/// The name that an item defines, and whether that is promised.
fn definition(item: &Item) -> Option<(String, bool)> {
    let (name, visibility, attributes) = match item {
        Item::Const(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Enum(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Fn(it) => (&it.sig.ident, &it.vis, &it.attrs),
        Item::Mod(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Static(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Struct(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Trait(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Type(it) => (&it.ident, &it.vis, &it.attrs),
        _ => return None,
    };
    Some((name.to_string(), is_public(visibility) && !is_hidden(attributes)))
}

/// A macro counts as public if it is exported, or defines something that is public.
fn public_name(item: &Item) -> Option<String> {
    if let Item::Macro(it) = item {
        let counts =
            has(&it.attrs, "macro_export") || !signatures(it.mac.tokens.clone()).is_empty();
        return it.ident.as_ref().filter(|_| counts).map(|name| format!("{name}!"));
    }
    definition(item).and_then(|(name, is_promised)| is_promised.then_some(name))
}

fn macro_name(call: &syn::Macro) -> String {
    spell(call.path.to_token_stream()) + "!"
}

/// What is public in the arguments of a macro.
fn arguments(call: &syn::Macro) -> Vec<TokenStream> {
    if LISTS_OF_NAMES.contains(&&*macro_name(call)) {
        first_words(call.tokens.clone())
    } else {
        vec![call.tokens.clone()]
    }
}

/// The first word of each entry of a list, or of the lists in braces if it has any.
fn first_words(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let has_semicolons = tokens.iter().any(|it| it.to_string() == ";");
    let lists: Vec<_> = tokens.iter().filter_map(braced).collect();
    if !has_semicolons && !lists.is_empty() {
        return lists.into_iter().flat_map(first_words).collect();
    }
    let entries = tokens.split(|it| it.to_string() == if has_semicolons { ";" } else { "," });
    let words = entries.filter_map(<[_]>::first).filter(|it| it.to_string() != "self");
    words.map(ToTokens::to_token_stream).collect()
}

fn braced(token: &TokenTree) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    }
}

/// The head of a public item, and each of its fields, variants or methods.
fn parts(item: &Item) -> Vec<TokenStream> {
    let promises = |attributes: &[Attribute]| -> TokenStream {
        let kept = attributes
            .iter()
            .filter(|it| ["derive", "non_exhaustive"].iter().any(|name| it.path().is_ident(name)));
        kept.map(ToTokens::to_token_stream).collect()
    };
    match item {
        Item::Struct(syn::ItemStruct { attrs, ident, generics, fields, .. }) => {
            let attributes = promises(attrs);
            let has_getters = attributes.to_string().contains("Getters");
            let fields =
                fields.iter().filter_map(|syn::Field { attrs, vis, ident, ty, .. }| {
                    let how = attrs.iter().find(|it| it.path().is_ident("getter"));
                    if is_public(vis) {
                        return Some(quote!(field #ident: #ty));
                    }
                    let is_skipped = quote!(#how).to_string().contains("skip");
                    (has_getters && !is_skipped).then(|| quote!(getter #ident: #ty #how))
                });
            fields.chain([quote!(#attributes struct #ident #generics)]).collect()
        }
        Item::Enum(syn::ItemEnum { attrs, ident, generics, variants, .. }) => {
            let attributes = promises(attrs);
            let variants = variants.iter().map(|it| quote!(variant #it));
            variants.chain([quote!(#attributes enum #ident #generics)]).collect()
        }
        Item::Trait(syn::ItemTrait {
            ident, generics, colon_token, supertraits, items, ..
        }) => {
            let members = items.iter().filter_map(|member| match member {
                TraitItem::Fn(it) if is_hidden(&it.attrs) => None,
                TraitItem::Const(it) if is_hidden(&it.attrs) => None,
                TraitItem::Fn(syn::TraitItemFn { sig, default: Some(_), .. }) => {
                    Some(quote!(#sig {..}))
                }
                _ => Some(member.to_token_stream()),
            });
            members.chain([quote!(trait #ident #generics #colon_token #supertraits)]).collect()
        }
        Item::Fn(function) => vec![function.sig.to_token_stream()],
        Item::Const(syn::ItemConst { ty, .. }) => vec![quote!(const #ty)],
        Item::Static(syn::ItemStatic { ty, .. }) => vec![quote!(static #ty)],
        Item::Type(syn::ItemType { generics, ty, .. }) => vec![quote!(type #generics = #ty)],
        _ => vec![quote!(mod)],
    }
}

fn member(item: &ImplItem) -> Vec<TokenStream> {
    match item {
        ImplItem::Fn(it) if is_public(&it.vis) && !is_hidden(&it.attrs) => {
            vec![it.sig.to_token_stream()]
        }
        ImplItem::Const(syn::ImplItemConst { vis, ident, ty, .. }) if is_public(vis) => {
            vec![quote!(const #ident: #ty)]
        }
        ImplItem::Macro(syn::ImplItemMacro { mac, .. }) => {
            let path = &mac.path;
            arguments(mac).into_iter().map(|it| quote!(#path!(#it))).collect()
        }
        _ => Vec::new(),
    }
}

fn imported(tree: &syn::UseTree) -> Vec<String> {
    match tree {
        syn::UseTree::Path(path) => imported(&path.tree),
        syn::UseTree::Group(group) => group.items.iter().flat_map(imported).collect(),
        syn::UseTree::Glob(_) => Vec::new(),
        name => vec![spell(name.to_token_stream())],
    }
}

/// What follows each plain `pub` in a macro, up to its body.
fn signatures(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_end = |token: &TokenTree| braced(token).is_some() || token.to_string() == ";";
    let found = (0..tokens.len()).flat_map(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => signatures(group.stream()),
        [TokenTree::Ident(word), TokenTree::Ident(_), ..] if word == "pub" => {
            vec![tokens[index + 1..].iter().take_while(|it| !is_end(it)).cloned().collect()]
        }
        _ => Vec::new(),
    });
    found.collect()
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn is_hidden(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|it| it.meta.to_token_stream().to_string().replace(' ', "") == "doc(hidden)")
}

fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

fn words(tokens: TokenStream) -> Vec<String> {
    tokens.into_iter().map(|token| token.to_string()).collect()
}

/// Tokens on one line, without documentation.
fn spell(tokens: TokenStream) -> String {
    let mut text = String::new();
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    for token in tokens {
        match token {
            TokenTree::Group(it) if text.ends_with('#') && it.to_string().starts_with("[doc") => {
                text.pop();
            }
            TokenTree::Group(it) => {
                let inner = spell(it.stream());
                text += &match it.delimiter() {
                    Delimiter::Parenthesis => format!("({inner})"),
                    Delimiter::Bracket => format!("[{inner}]"),
                    Delimiter::Brace | Delimiter::None => format!(" {{ {inner} }}"),
                };
            }
            TokenTree::Punct(it) => match (it.as_char(), it.spacing()) {
                (mark @ (',' | ';'), _) => text.extend([mark, ' ']),
                (':', Spacing::Alone) if !text.ends_with(':') => text += ": ",
                ('-', Spacing::Joint) => text += " -",
                ('>', _) if text.ends_with('-') => text += "> ",
                (mark @ ('=' | '+'), _) => text.extend([' ', mark, ' ']),
                (mark, _) => text.push(mark),
            },
            word => {
                if text.ends_with(|last| is_word(last) || "]>)".contains(last)) {
                    text.push(' ');
                }
                text += &word.to_string();
            }
        }
    }
    text.trim_end_matches([',', ';', ' ']).replace(", )", ")")
}
