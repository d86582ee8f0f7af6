//! The Rust half of `c/bridge.h`.

use super::linker::{Linked, c_string};
use super::stack::{Kind, Value};
use super::tasks::Tasks;
use crate::library::State;
use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::rc::Rc;

/// How much a script may print. The harness's own limit is lower, so that is the one users meet.
const MAX_OUTPUT: usize = 17 << 20;

#[repr(C)]
#[derive(Clone, Copy)]
struct Text {
    bytes: *const u8,
    length: usize,
}

impl Text {
    const NONE: Self = Self { bytes: std::ptr::null(), length: 0 };

    fn of(bytes: &[u8]) -> Self {
        Self { bytes: bytes.as_ptr(), length: bytes.len() }
    }

    /// # Safety
    /// The bytes must be readable for `'a`.
    unsafe fn get<'a>(self) -> &'a [u8] {
        if self.bytes.is_null() {
            &[]
        } else {
            // SAFETY: the caller vouches for a pointer that is not null.
            unsafe { std::slice::from_raw_parts(self.bytes, self.length) }
        }
    }
}

#[repr(C)]
struct Operation {
    code: c_int,
    a: c_int,
    b: c_int,
    text: Text,
    pointer: *mut c_void,
}

#[repr(C)]
struct Top {
    slot: c_int,
    kind: c_int,
    truthy: c_int,
    status: c_int,
    text: Text,
}

#[repr(C)]
struct Run<'a> {
    context: *mut Session,
    start: extern "C" fn(&mut Session, usize, c_int, c_int),
    resume: extern "C" fn(&mut Session, usize, &Top, *mut Operation),
    print: extern "C" fn(&mut Session, Text) -> c_int,
    fail: extern "C" fn(&mut Session, Text),
    upstream: c_int,
    ignore_environment: c_int,
    source: Text,
    words: *const Text,
    word_count: c_int,
    script: c_int,
    kept: *mut *mut c_void,
    ending: Text,
    memory_limit: usize,
    borrowed: std::marker::PhantomData<&'a mut Session>,
}

/// The Rust side of one Lua state. Callbacks never call into Lua, so only one borrows it at a time.
pub(super) struct Session {
    tasks: Option<Tasks>,
    pub output: Vec<u8>,
    pub error: Option<Vec<u8>>,
    /// The most bytes that a script may allocate, or 0 for no limit.
    pub memory_limit: usize,
    /// Where its Lua state stays for the next script, if it does. Null before the first.
    lasting: Option<Box<Cell<*mut c_void>>>,
}

impl Session {
    /// Without a state of the reference, the VM opens upstream's library.
    pub fn new(state: Option<Rc<State>>) -> Self {
        let tasks = state.map(Tasks::new);
        Self { tasks, output: Vec::new(), error: None, memory_limit: 0, lasting: None }
    }

    /// Its Lua state is never closed.
    pub fn lasting(self) -> Self {
        Self { lasting: Some(Box::default()), ..self }
    }

    fn tasks(&mut self) -> &mut Tasks {
        self.tasks.as_mut().expect("only the reference's functions call back")
    }
}

extern "C" fn start(session: &mut Session, frame: usize, function: c_int, arguments: c_int) {
    session.tasks().start(frame, function as usize, arguments);
}

extern "C" fn resume(session: &mut Session, frame: usize, top: &Top, next: *mut Operation) {
    // SAFETY: the string is on the Lua stack, which does not change during this call.
    let text = unsafe { top.text.get() }.to_vec();
    let top = Value {
        slot: top.slot,
        kind: Kind::of(top.kind),
        truthy: top.truthy != 0,
        status: top.status,
        text,
    };
    let request = session.tasks().resume(frame, top);
    let pointer = request.pointer.map_or(std::ptr::null_mut(), |symbol| symbol.as_ptr());
    let text = Text::of(request.text());
    // SAFETY: C passes its own variable. The task keeps the text until it is resumed or gone.
    unsafe {
        next.write(Operation {
            code: request.code as c_int,
            a: request.a,
            b: request.b,
            text,
            pointer,
        })
    };
}

extern "C" fn print(session: &mut Session, text: Text) -> c_int {
    let fits = session.output.len() + text.length <= MAX_OUTPUT;
    if fits {
        // SAFETY: the string is on the Lua stack, which does not change during this call.
        session.output.extend_from_slice(unsafe { text.get() });
    }
    fits.into()
}

extern "C" fn fail(session: &mut Session, message: Text) {
    // SAFETY: the string is on the Lua stack, which does not change during this call.
    session.error = Some(unsafe { message.get() }.to_vec());
}

impl<'a> Run<'a> {
    fn new(session: &'a mut Session, source: Option<&'a [u8]>) -> Self {
        Self {
            upstream: session.tasks.is_none().into(),
            kept: session.lasting.as_ref().map_or(std::ptr::null_mut(), |state| state.as_ptr()),
            ending: Text::NONE,
            memory_limit: session.memory_limit,
            context: session,
            start,
            resume,
            print,
            fail,
            ignore_environment: 0,
            source: source.map_or(Text::NONE, Text::of),
            words: std::ptr::null(),
            word_count: 0,
            script: 0,
            borrowed: std::marker::PhantomData,
        }
    }
}

type EntryFunction = unsafe extern "C" fn(*const c_void);

/// The functions that `c/host.c` exports.
pub(super) struct Entry {
    run: EntryFunction,
    parse: EntryFunction,
    pub release: String,
}

impl Entry {
    /// `image` must be one of our VMs, and stay loaded.
    pub fn find(image: &Linked) -> Result<Self, String> {
        let find =
            |name: &str| image.symbol(name.as_bytes()).map_err(|_| format!("no symbol {name}"));
        let (run, parse, release) =
            (find("luareq_run")?, find("luareq_parse")?, find("luareq_release")?);
        // SAFETY: host.c defines them with these signatures; the release is a string constant.
        unsafe {
            let release: unsafe extern "C" fn() -> *const c_char = std::mem::transmute(release);
            Ok(Self {
                run: std::mem::transmute::<super::linker::Symbol, EntryFunction>(run),
                parse: std::mem::transmute::<super::linker::Symbol, EntryFunction>(parse),
                release: CStr::from_ptr(release()).to_string_lossy().into_owned(),
            })
        }
    }

    pub fn run(
        &self,
        session: &mut Session,
        source: Option<&[u8]>,
        words: &[&[u8]],
        script: usize,
        ignore_env: bool,
    ) {
        assert!(script < words.len(), "the script is one of the words");
        let words: Vec<_> = words.iter().map(|word| c_string(word)).collect();
        let texts: Vec<Text> = words.iter().map(|word| Text::of(word.to_bytes())).collect();
        let run = Run {
            ignore_environment: ignore_env.into(),
            words: texts.as_ptr(),
            word_count: texts.len() as c_int,
            script: script as c_int,
            ..Run::new(session, source)
        };
        // SAFETY: all that `run` points to outlives the call, which catches every Lua error.
        unsafe { (self.run)((&raw const run).cast()) };
    }

    /// The syntax error, if there is one.
    pub fn parse(&self, source: &[u8]) -> Option<Vec<u8>> {
        let mut session = Session::new(None);
        let run = Run::new(&mut session, Some(source));
        // SAFETY: as in `run`.
        unsafe { (self.parse)((&raw const run).cast()) };
        session.error
    }
}

/// The function that `c/search.c` exports.
#[repr(transparent)]
pub(super) struct Search(unsafe extern "C" fn(*const c_void) -> c_int);

impl Search {
    /// `image` must be one of our VMs, and stay loaded.
    pub fn find(image: &Linked) -> Option<Self> {
        let symbol = image.symbol(b"luareq_search").ok()?;
        // SAFETY: search.c defines it with this signature.
        Some(unsafe { std::mem::transmute::<super::linker::Symbol, Self>(symbol) })
    }

    /// The session must be one that lasts, and has run a script on this VM.
    pub fn call(&self, session: &mut Session, arguments: &[&[u8]], ending: &[u8]) -> c_int {
        assert!(
            session.lasting.as_ref().is_some_and(|state| !state.get().is_null()),
            "it has a state"
        );
        let words: [Text; 4] = std::array::from_fn(|index| {
            arguments.get(index).map_or(Text::NONE, |own| Text::of(own))
        });
        let run = Run {
            words: words.as_ptr(),
            word_count: arguments.len().min(words.len()) as c_int,
            ending: Text::of(ending),
            ..Run::new(session, None)
        };
        // SAFETY: all that `run` points to outlives the call, which catches every Lua error.
        unsafe { (self.0)((&raw const run).cast()) }
    }
}
