fn main() -> std::process::ExitCode {
    changeover::run_command()
}
