//! A TypeScript function for each command. Tauri gives the names, and the compiler the types.
//!
//! Each trait here has a marker parameter. It lets a blanket implementation stand beside
//! particular ones, and is always inferred.

use std::any::TypeId;
use std::collections::BTreeSet;

use tauri::ipc::{Channel, CommandMetadata};
use tauri::{AppHandle, State};
use ts_rs::TS;

use super::types::Types;
use crate::commands::qr::pictures::{Frame, ImageFile};
use crate::failure::{FailureCode, Result};
use crate::shell::Shell;

#[derive(Default)]
pub(crate) struct Wrappers {
    types: Types,
    functions: String,
    /// Every word in a signature. Those that name a type are imported.
    words: BTreeSet<String>,
}

/// A function's parameters, and what it passes to `invoke` for them.
#[derive(Default)]
pub(crate) struct Call {
    parameters: Vec<String>,
    fields: Vec<String>,
    /// Takes the place of the fields.
    raw_body: Option<String>,
}

impl Wrappers {
    pub(crate) fn add<M, C: Command<M>>(&mut self, _: C, metadata: &CommandMetadata) {
        let (call, result) = C::describe(metadata.arguments, &mut self.types);
        let signature = format!("({}): Promise<{result}>", call.parameters.join(", "));
        let words = signature.split(|letter: char| !letter.is_alphanumeric());
        self.words.extend(words.map(str::to_owned));

        let docs = match metadata.docs {
            "" => String::new(),
            docs => format!("/** {} */\n", docs.replace('\n', " ")),
        };
        let payload = match call.raw_body {
            Some(body) => format!(", {body}"),
            None if call.fields.is_empty() => String::new(),
            None => format!(", {{ {} }}", call.fields.join(", ")),
        };
        let (command, name) = (metadata.name, camel_case(metadata.name));
        self.functions += &format!(
            "\n{docs}export const {name} = {signature} =>\n  invoke(\"{command}\"{payload});\n"
        );
    }

    /// The types that the commands take, give and reject with.
    pub(super) fn into_types(mut self) -> Types {
        self.types.add::<FailureCode>();
        self.types
    }

    pub(super) fn source(&self) -> String {
        let used = self.words.iter().filter(|word| self.types.declares(word));
        let used: String = used.map(|name| format!("  {name},\n")).collect();
        format!(
            "\nimport {{ Channel, invoke }} from \"@tauri-apps/api/core\";\n\
             import type {{\n{used}}} from \"./types\";\n{}",
            self.functions
        )
    }
}

fn camel_case(name: &str) -> String {
    let mut words = name.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| {
        name + &word[..1].to_uppercase() + &word[1..]
    })
}

/// A command's function.
pub(crate) trait Command<M> {
    /// Also gives the type of its result.
    fn describe(names: &[&str], types: &mut Types) -> (Call, String);
}

macro_rules! command_taking {
    ($($argument:ident $marker:ident),*) => {
        impl<Function, Output, OutputMarker, $($argument, $marker),*>
            Command<(Output, OutputMarker, $(($argument, $marker)),*)> for Function
        where
            Function: Fn($($argument),*) -> Output,
            Output: Reply<OutputMarker>,
            $($argument: Argument<$marker>),*
        {
            fn describe(names: &[&str], types: &mut Types) -> (Call, String) {
                let mut call = Call::default();
                let arguments = [$($argument::describe as fn(&str, &mut Call, &mut Types)),*];
                for (describe, name) in arguments.into_iter().zip(names) {
                    describe(name, &mut call, types);
                }
                (call, Output::describe(types))
            }
        }
    };
}

command_taking!(A MA);
command_taking!(A MA, B MB);
command_taking!(A MA, B MB, C MC);
command_taking!(A MA, B MB, C MC, D MD);
command_taking!(A MA, B MB, C MC, D MD, E ME);
command_taking!(A MA, B MB, C MC, D MD, E ME, F MF);
command_taking!(A MA, B MB, C MC, D MD, E ME, F MF, G MG);

/// Marks the implementation for whatever crosses as JSON.
pub(crate) struct Json;

trait Argument<M> {
    /// One that Tauri supplies adds nothing to the call.
    fn describe(_name: &str, _call: &mut Call, _types: &mut Types) {}
}

impl Argument<()> for AppHandle {}
impl Argument<()> for State<'_, Shell> {}

impl<T: TS + 'static> Argument<Json> for T {
    fn describe(name: &str, call: &mut Call, types: &mut Types) {
        let value = types.add::<T>();
        call.parameters.push(format!("{name}: {value}"));
        call.fields.push(name.to_owned());
    }
}

impl<T: TS + 'static> Argument<()> for Channel<T> {
    fn describe(name: &str, call: &mut Call, types: &mut Types) {
        let listener = format!("(message: {}) => void", types.add::<T>());
        call.parameters.push(format!("{name}: {listener}"));
        call.fields.push(format!("{name}: new Channel({name})"));
    }
}

impl Argument<()> for ImageFile<'_> {
    fn describe(name: &str, call: &mut Call, _: &mut Types) {
        call.parameters.push(format!("{name}: ArrayBuffer"));
        call.raw_body = Some(name.to_owned());
    }
}

impl Argument<()> for Frame<'_> {
    fn describe(name: &str, call: &mut Call, _: &mut Types) {
        let options = "{ headers: { width: String(width) } }";
        let parameters = format!("{name}: Uint8Array, width: number");
        call.parameters.push(parameters);
        call.raw_body = Some(format!("{name}, {options}"));
    }
}

/// What a command returns: a [`Result`], at once or in the future.
trait Reply<M> {
    fn describe(types: &mut Types) -> String;
}

impl<T: TS + 'static> Reply<Json> for Result<T> {
    fn describe(types: &mut Types) -> String {
        match TypeId::of::<T>() == TypeId::of::<()>() {
            true => "void".to_owned(),
            false => types.add::<T>(),
        }
    }
}

impl<F: Future<Output: Reply<Json>>> Reply<()> for F {
    fn describe(types: &mut Types) -> String {
        <F::Output as Reply<Json>>::describe(types)
    }
}
