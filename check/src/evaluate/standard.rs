//! What a Lua starts with: its globals, its libraries, and the functions whose results can be known.

use crate::evaluate::heap::{GLOBALS, Key};
use crate::evaluate::operators::as_text;
use crate::evaluate::state::Evaluator;
use crate::evaluate::value::{Basis, Kind, Value, Values};
use crate::syntax::tree::Span;
use bstr::ByteSlice;
use luareq_reference::vm::Vm;
use luareq_reference::{Dialect, PathKind};

/// The names that only some Luas have, and that code therefore tests for.
const VARYING: [&str; 27] = [
    "bit",
    "bit32",
    "gcinfo",
    "getfenv",
    "jit",
    "loadstring",
    "module",
    "newproxy",
    "rawlen",
    "setfenv",
    "unpack",
    "utf8",
    "warn",
    "coroutine.close",
    "coroutine.isyieldable",
    "debug.setfenv",
    "debug.upvalueid",
    "math.maxinteger",
    "math.tointeger",
    "math.type",
    "package.loaders",
    "package.searchers",
    "package.searchpath",
    "string.pack",
    "table.move",
    "table.pack",
    "table.unpack",
];

/// One call of a string function costs about as much as this many statements.
const STRING_CALL_COST: i32 = 100;

fn varying(name: &[u8]) -> Option<&'static [u8]> {
    VARYING.iter().map(|known| known.as_bytes()).find(|known| *known == name)
}

impl<'a> Evaluator<'a> {
    /// The value that a global, or a field such as `table.unpack`, has at the start.
    pub fn standard(&self, name: &[u8]) -> Value<'a> {
        let facts = &self.lua.facts;
        let is_of_a_host = || {
            self.part
                .project
                .hosts
                .iter()
                .flat_map(|host| &host.globals)
                .any(|global| global.as_bytes() == name)
        };
        match (name, facts.types.get_key_value(name.as_bstr())) {
            (b"_G", _) => Kind::Table(GLOBALS).into(),
            (b"_ENV", _) if self.lua.dialect().language() == "5.1" => {
                Value::NIL.based_on(Basis::LUA)
            }
            (b"_ENV", _) => Value::from(Kind::Table(GLOBALS)).based_on(Basis::LUA),
            (b"arg", _) => Value::from(Kind::Standard(b"arg")).blurred(),
            (b"package.path", _) => self.path_value(PathKind::Lua),
            (b"package.cpath", _) => self.path_value(PathKind::C),
            (b"_VERSION" | b"package.config", _) => {
                facts.text(name).map_or(Value::UNKNOWN, Value::text).based_on(Basis::LUA)
            }
            (_, Some((name, _))) if varying(name).is_some() || is_of_a_host() => {
                Value::from(Kind::Standard(name)).based_on(Basis::LUA)
            }
            (_, Some((name, _))) => Kind::Standard(name).into(),
            (_, None) if varying(name).is_some() => Value::NIL.based_on(Basis::LUA),
            (_, None) if is_of_a_host() => Value::unknown(Basis::LUA),
            (_, None) => Value::UNKNOWN,
        }
    }

    pub fn standard_field(&mut self, library: &'a [u8], key: Value<'a>) -> Value<'a> {
        match (library, Key::of(key)) {
            (b"package.loaded" | b"package.preload", _) => self.package_entry(library, key),
            (b"arg", Some(Key::Index(0))) => self.script_path.map_or(Value::UNKNOWN, Value::text),
            (b"jit" | b"ffi", _) => Value::unknown(Basis::LUA),
            (_, Some(Key::Text(field))) => {
                let name = [library, b".", field].concat();
                let pairs = self.lua.host.iter().flat_map(|host| &host.path_functions);
                let mut functions = pairs.flat_map(|pair| [&pair.get, &pair.set]);
                match functions.find(|function| function.as_bytes().starts_with(&name)) {
                    Some(function) => Kind::Standard(&function.as_bytes()[..name.len()]).into(),
                    None => self
                        .program
                        .polyfills
                        .get(&name[..])
                        .copied()
                        .unwrap_or_else(|| self.standard(&name)),
                }
            }
            _ => Value::UNKNOWN,
        }
    }

    pub fn set_standard_field(
        &mut self,
        library: &'a [u8],
        key: Value<'a>,
        value: Value<'a>,
        span: Span,
    ) {
        self.program.heap.escape(value);
        if library.starts_with(b"package") && self.set_in_package(library, key, value, span) {
            return;
        }
        if let Some(name) =
            key.known_text().and_then(|field| varying(&[library, b".", field].concat()))
        {
            self.program.polyfills.insert(name, value.blurred().based_on(Basis::LUA));
        }
    }

    fn type_of(&self, value: Value<'a>) -> Value<'a> {
        let name: Option<&[u8]> = match value.kind {
            _ if value.truth().is_none() => None,
            Kind::Nil => Some(b"nil"),
            Kind::Boolean(_) => Some(b"boolean"),
            Kind::Number(_) => Some(b"number"),
            Kind::Text(..) => Some(b"string"),
            Kind::Table(_) => Some(b"table"),
            Kind::Closure(_) => Some(b"function"),
            Kind::Standard(name) => {
                self.lua.facts.types.get(name.as_bstr()).map(|type_name| type_name.as_slice())
            }
            Kind::Unknown | Kind::Either(_) => None,
        };
        name.map_or(Value::UNKNOWN, Value::text).based_on(value.basis)
    }

    /// Returns None if the function is not modelled, or not for these arguments.
    pub fn call_standard(
        &mut self,
        name: &'a [u8],
        arguments: &Values<'a>,
        span: Span,
    ) -> Option<Values<'a>> {
        let (first, second) = (arguments.get(0), arguments.get(1));
        let name = name.to_str().ok()?;
        let result = match name {
            "pcall" => return Some(self.protected_call(first, arguments.after(1), span)),
            "xpcall" => return Some(self.protected_call(first, arguments.after(2), span)),
            "ipairs" | "pairs" => {
                return Some(Values::of([Kind::Standard(name.as_bytes()).into(), first]));
            }
            "assert" => {
                if first.truth() == Some(false) {
                    self.note_decision(first);
                    self.raise(span);
                }
                return Some(arguments.clone());
            }
            "select" => match Key::of(first)? {
                Key::Index(position @ 1..) => return Some(arguments.after(position as usize)),
                _ => Value::UNKNOWN,
            },
            // A program that reports success has handled whatever it caught.
            "os.exit"
                if matches!(first.kind, Kind::Nil | Kind::Boolean(true) | Kind::Number(0.0)) =>
            {
                Value::UNKNOWN
            }
            "error" | "os.exit" => {
                self.raise(span);
                Value::UNKNOWN
            }
            "print" => Value::NIL,
            "type" => self.type_of(first),
            "tostring" if first.partial_text().is_some() => first,
            // LuaJIT spells its own functions in another way, by which some code recognises it.
            "tostring" if matches!(first.kind, Kind::Standard(_)) => Value::unknown(Basis::LUA),
            "tostring" => {
                Value::text(self.strings.keep(as_text(first).into_owned())).based_on(first.basis)
            }
            "tonumber" if second.kind == Kind::Nil => {
                let number = as_text(first).to_str().ok().and_then(|text| text.trim().parse().ok());
                Value::from(number.map_or(Kind::Unknown, Kind::Number)).based_on(first.basis)
            }
            "rawget" => self.index(first, second),
            "rawset" => {
                self.set_index(first, second, arguments.get(2));
                first
            }
            "setmetatable" => {
                self.program.heap.escape(second);
                self.program.heap.escape(first);
                first
            }
            "load" | "loadstring" => return self.load_text(first, span),
            "table.concat" => self.join(first, second).filter(|_| arguments.known.len() <= 2)?,
            "debug.getinfo" if first.kind == Kind::Number(1.0) => self.function_info(),
            _ => match name.strip_prefix("string.") {
                Some(function) => return Some(self.call_string_function(function, arguments)),
                None => return self.call_package_function(name, arguments, span),
            },
        };
        Some(Values::of([result]))
    }

    fn call_string_function(&mut self, function: &str, arguments: &Values<'a>) -> Values<'a> {
        let may_matter = self.frame.function.mentions_modules
            || arguments.basis().is_fact()
            || self.context.call_depth > 0;
        if may_matter
            && self.task.fuel > 0
            && let Some(results) = self.strings.call(function, arguments)
        {
            self.task.fuel -= STRING_CALL_COST;
            return results;
        }
        Values::unknown(arguments.basis())
    }

    /// Code tests for syntax by compiling a string.
    fn load_text(&mut self, code: Value<'a>, span: Span) -> Option<Values<'a>> {
        let text = code.known_text()?;
        if text.contains_str("require") {
            self.note_unknown_require(span, b"");
        }
        if text.contains_str("package") {
            self.note_search_change(span, "loads code that may change the search");
        }
        // A target's own compiler may differ from the built-in one, and so may a host's LuaJIT.
        if self.lua.target().is_some() || self.lua.dialect() == Dialect::LuaJit {
            return Some(Values::unknown(Basis::LUA));
        }
        let compiles = Vm::get(self.lua.dialect()).ok()?.parse(text).is_ok();
        let function = if compiles { Kind::Standard(b"a loaded chunk") } else { Kind::Nil };
        Some(Values::unknown(Basis::LUA).preceded_by(Value::from(function).based_on(Basis::LUA)))
    }

    fn join(&mut self, list: Value<'a>, separator: Value<'a>) -> Option<Value<'a>> {
        let entries = self.program.heap.entries(list)?;
        let separator = if separator.kind == Kind::Nil { Value::text(b"") } else { separator };
        let basis = entries.iter().fold(separator.basis, |basis, (_, item)| basis | item.basis);
        let items = entries
            .iter()
            .filter(|(key, _)| matches!(key, Key::Index(_)))
            .map(|(_, item)| as_text(*item));
        Some(Value::text(self.strings.keep(bstr::join(as_text(separator), items))).based_on(basis))
    }

    /// What `debug.getinfo(1)` says of the file, from which scripts work out their own folder.
    fn function_info(&mut self) -> Value<'a> {
        let file = &self.frame.file.path;
        let path = std::path::Path::new(".")
            .join(file.strip_prefix(&self.part.run_folder).unwrap_or(file));
        let source =
            self.strings.keep(format!("@{}", path.display()).replace('\\', "/").into_bytes());
        let fields = vec![
            (Key::Text(b"source"), Value::text(source)),
            (Key::Text(b"short_src"), Value::text(&source[1..])),
        ];
        self.program.heap.new_table(fields, self.context.writer.region)
    }
}
