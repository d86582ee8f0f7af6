//! Variables, tables and closures, and when their contents can be trusted.
//!
//! Two counters keep the evaluator honest. Each branch that may or may not run is a new *region*, and
//! assigning from there to something older leaves its value unknown. Each call that is not followed starts
//! a new *epoch*, after which the older fields of every table that the call could reach are unknown.

use crate::evaluate::value::{Kind, Value};
use crate::source::SourceFile;
use crate::syntax::tree::Function;
use crate::trace::Reach;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// The index of the table of globals.
pub const GLOBALS: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key<'a> {
    Index(i64),
    Text(&'a [u8]),
}

impl<'a> Key<'a> {
    pub fn of(value: Value<'a>) -> Option<Self> {
        match value.kind {
            Kind::Number(number) if number.fract() == 0.0 => Some(Self::Index(number as i64)),
            _ => value.known_text().map(Self::Text),
        }
    }

    pub fn value(self) -> Value<'a> {
        match self {
            Self::Index(index) => Kind::Number(index as f64).into(),
            Self::Text(text) => Value::text(text),
        }
    }
}

struct Variable<'a> {
    value: Value<'a>,
    region: u32,
    is_volatile: bool,
}

struct Field<'a> {
    value: Value<'a>,
    epoch: u32,
}

struct Table<'a> {
    fields: FxHashMap<Key<'a>, Field<'a>>,
    region: u32,
    epoch: u32,
    /// Whether code that is not followed can reach it.
    has_escaped: bool,
    /// Whether it has just the fields of its constructor.
    is_as_constructed: bool,
}

/// A module's name or file that code has asked about, as in `if exists("a.lua") then require "a" end`.
#[derive(Clone, Copy)]
pub struct Tested<'a> {
    pub text: &'a [u8],
    /// A `require` of it is optional from this reach on.
    pub excuses: Reach,
}

#[derive(Clone)]
pub struct Closure<'a> {
    pub function: &'a Function,
    pub file: &'a SourceFile,
    pub upvalues: Rc<[usize]>,
    /// The load that made it.
    pub owner: usize,
    /// How surely it is made.
    pub made: Reach,
    /// The surest reach with which it has been called.
    pub called: Option<Reach>,
    /// Whether a followed call or an unrolled loop made it, so that another closure has the same code.
    pub is_copy: bool,
    /// What had been tested for, if it was made under a condition.
    pub tested: VecDeque<Tested<'a>>,
}

/// From where a variable or field is assigned.
#[derive(Clone, Copy, Default)]
pub struct Writer {
    pub region: u32,
    /// In a branch that does not really run, what is older than this region must stay as it is.
    pub keeps_before: u32,
}

pub struct Heap<'a> {
    variables: Vec<Variable<'a>>,
    tables: Vec<Table<'a>>,
    pub closures: Vec<Closure<'a>>,
    pub alternatives: Vec<Vec<Value<'a>>>,
    epoch: u32,
    last_region: u32,
}

/// What a place holds after an assignment, or None if it stays as it is.
fn assigned<'a>(old: Value<'a>, new: Value<'a>, region: u32, writer: Writer) -> Option<Value<'a>> {
    if region == writer.region {
        Some(new)
    } else {
        (region >= writer.keeps_before).then(|| new.blurred().based_on(old.basis))
    }
}

impl<'a> Heap<'a> {
    pub fn new() -> Self {
        let mut heap = Self {
            variables: Vec::new(),
            tables: Vec::new(),
            closures: Vec::new(),
            alternatives: Vec::new(),
            epoch: 0,
            last_region: 0,
        };
        let globals = heap.new_table(Vec::new(), 0);
        heap.escape(globals);
        heap.forget_shape(GLOBALS);
        heap
    }

    pub fn new_region(&mut self) -> u32 {
        self.last_region += 1;
        self.last_region
    }

    pub fn start_epoch(&mut self) {
        self.epoch += 1;
    }

    pub fn new_variable(&mut self, value: Value<'a>, region: u32, is_volatile: bool) -> usize {
        if is_volatile {
            self.escape(value);
        }
        self.variables.push(Variable { value, region, is_volatile });
        self.variables.len() - 1
    }

    pub fn variable(&self, index: usize) -> Value<'a> {
        let variable = &self.variables[index];
        if variable.is_volatile { variable.value.blurred() } else { variable.value }
    }

    pub fn set_variable(&mut self, index: usize, value: Value<'a>, writer: Writer) {
        let Variable { value: old, region, .. } = self.variables[index];
        if region != writer.region {
            // The variable may still hold the old table, which later assignments through it would miss.
            self.escape(old);
            self.start_epoch();
        }
        if let Some(value) = assigned(old, value, region, writer) {
            self.variables[index].value = value;
        }
    }

    pub fn new_table(&mut self, entries: Vec<(Key<'a>, Value<'a>)>, region: u32) -> Value<'a> {
        let epoch = self.epoch;
        entries.iter().for_each(|(_, value)| self.escape(*value));
        let fields =
            entries.into_iter().map(|(key, value)| (key, Field { value, epoch })).collect();
        self.tables.push(Table {
            fields,
            region,
            epoch,
            has_escaped: false,
            is_as_constructed: true,
        });
        Kind::Table(self.tables.len() - 1).into()
    }

    /// Notes that code which is not followed may get hold of a value.
    pub fn escape(&mut self, value: Value<'a>) {
        if let Kind::Table(table) = value.kind {
            self.tables[table].has_escaped = true;
        }
    }

    /// Notes that a table may have fields that are not known.
    pub fn forget_shape(&mut self, table: usize) {
        self.tables[table].is_as_constructed = false;
    }

    pub fn field(&self, table: usize, key: Key<'a>) -> Option<Value<'a>> {
        let table = &self.tables[table];
        let field = table.fields.get(&key)?;
        let is_current =
            !table.has_escaped || field.epoch == self.epoch || field.value.basis.is_fact();
        Some(if is_current { field.value } else { field.value.blurred() })
    }

    /// `key` is None if it is not known.
    pub fn set_field(
        &mut self,
        table: usize,
        key: Option<Key<'a>>,
        value: Value<'a>,
        writer: Writer,
    ) {
        self.escape(value);
        self.forget_shape(table);
        let Some(key) = key else {
            self.tables[table].has_escaped = true;
            return self.start_epoch();
        };
        let old = self.field(table, key).unwrap_or(Value::UNKNOWN);
        if let Some(value) = assigned(old, value, self.tables[table].region, writer) {
            self.tables[table].fields.insert(key, Field { value, epoch: self.epoch });
        }
    }

    /// All the fields of a value in order, if it is a table whose fields are known.
    pub fn entries(&self, value: Value<'a>) -> Option<Vec<(Key<'a>, Value<'a>)>> {
        let Kind::Table(table) = value.kind else { return None };
        let table = &self.tables[table];
        if value.is_assumed
            || !table.is_as_constructed
            || table.has_escaped && table.epoch != self.epoch
        {
            return None;
        }
        let mut entries: Vec<_> =
            table.fields.iter().map(|(key, field)| (*key, field.value)).collect();
        entries.sort_by_key(|(key, _)| *key);
        Some(entries)
    }

    /// The values that an [`Kind::Either`] may be; for any other value, that value.
    pub fn possibilities(&self, value: Value<'a>) -> Vec<Value<'a>> {
        match value.kind {
            Kind::Either(index) => {
                self.alternatives[index].iter().map(|one| one.based_on(value.basis)).collect()
            }
            _ => vec![value],
        }
    }
}
