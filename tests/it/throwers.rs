//! throwers
