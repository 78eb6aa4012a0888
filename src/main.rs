//! The `hogsag` program.

fn main() -> std::process::ExitCode {
    hogsag::command_line()
}
