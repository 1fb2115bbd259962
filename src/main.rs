fn main() -> std::process::ExitCode {
    overarm::run()
}
