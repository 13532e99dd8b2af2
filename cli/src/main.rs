//! The `es4c` command.

/// Builds take 4 to 9% less time with it. Its huge pages are off, since they double the peak memory
/// and gain nothing.
#[cfg(not(target_os = "wasi"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    es4c::main()
}
