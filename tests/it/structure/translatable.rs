//! Every error that the window can show has its line in the translators' template, and in German.

use std::{collections::BTreeMap, fs};

use syn::{parse::ParseStream, visit::Visit};

use super::sources;

#[derive(Default)]
struct Wordings(Vec<String>);

impl Visit<'_> for Wordings {
    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let first_argument = |arguments: ParseStream| {
            let wording: syn::LitStr = arguments.parse()?;
            arguments.step(|cursor| {
                Ok(((), std::iter::successors(Some(*cursor), |it| Some(it.token_tree()?.1)).last().unwrap()))
            })?;
            Ok(wording.value())
        };
        if attribute.path().is_ident("error") {
            self.0.extend(attribute.parse_args_with(first_argument).ok());
        }
    }
}

/// As a `.tr` file spells it, with `@1`, `@2` and so on for what varies.
fn as_template(wording: &str) -> String {
    let escaped = wording.replace('@', "@@").replace('=', "@=").replace('\n', "@n");
    let mut pieces = escaped.split('{');
    let start = pieces.next().unwrap().to_owned();
    (1..)
        .zip(pieces)
        .fold(start, |text, (number, piece)| format!("{text}@{number}{}", piece.split_once('}').unwrap().1))
}

fn translations(file: &str) -> BTreeMap<String, String> {
    let text = fs::read_to_string(format!("assets/locale/{file}")).unwrap().replace("@=", "\0");
    let pairs = text.lines().filter_map(|line| line.split_once('='));
    pairs.map(|(english, other)| (english.replace('\0', "@="), other.to_owned())).collect()
}

#[test]
fn every_refusal_and_error_can_be_translated() {
    let mut wordings = Wordings::default();
    // The command line speaks English.
    for (_, text) in sources("src").iter().filter(|(path, _)| !path.starts_with("src/cli")) {
        wordings.visit_file(&syn::parse_file(text).unwrap());
    }
    let mut templates: Vec<_> = wordings.0.iter().map(|wording| as_template(wording)).collect();
    assert!(templates.contains(&"@1 is too heavy to lift.".to_owned()));
    let (template, german) = (translations("template.txt"), translations("overarm.de.tr"));
    let is_translated =
        |text: &String| template.contains_key(text) && german.get(text).is_some_and(|it| !it.is_empty());
    templates.retain(|text| text.contains(char::is_alphabetic) && !is_translated(text));
    assert!(templates.is_empty(), "{}", templates.join("=\n"));
}
