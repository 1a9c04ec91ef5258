// Prints the licences of the crates in the command line, as it is built for the given Rust target.
import { notices } from "./notices.js";

process.stdout.write(notices(process.argv[2]));
