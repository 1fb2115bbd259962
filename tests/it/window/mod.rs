//! The real window, under Xvfb and software Vulkan, worked with real keys and a real mouse.

mod desktop;
mod keeping;
mod picture;
mod playing;
mod sound;
