//! The system's allocator, with huge pages for large arrays and a clear message when memory runs out.
//!
//! The algorithms access arrays of many megabytes at random. With 4 KiB pages most accesses miss the TLB,
//! and each page costs a fault; docs/performance.md gives the gain. mimalloc is no faster, starts 1 ms later, and takes 42%
//! more memory.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};

use crate::status::Status;

/// A huge page is 2 MiB, and a smaller array would waste much of its last one.
const LARGE: usize = 4 << 20;

/// Arrays from this size up to `LARGE` share huge pages in the heap. A run with none pays nothing.
const MEDIUM: usize = 512 << 10;

/// How far the heap grows at a time. `madvise` must come before a page is first touched, so it is called
/// for a whole step. What is never touched takes no memory.
const HEAP_STEP: usize = 32 << 20;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: each method hands its arguments to `System` and returns what that returned.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        after_allocating(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        after_allocating(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract, and `pointer` came from `System`.
        after_allocating(unsafe { System.realloc(pointer, layout, size) }, size)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract, and `pointer` came from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Exits if the allocation failed, and otherwise asks for huge pages where they pay.
#[inline]
fn after_allocating(pointer: *mut u8, size: usize) -> *mut u8 {
    if pointer.is_null() {
        // Standard error is not buffered, so this allocates nothing.
        _ = io::stderr().write_all(b"out of memory: the system gave less than --max-memory allows\n");
        // SAFETY: `_exit` has no precondition. It runs no handler, so nothing allocates again.
        unsafe { libc::_exit(Status::LimitReached as i32) }
    }

    if size >= LARGE {
        ask_for_huge_pages(pointer, size);
    } else if size >= MEDIUM {
        keep_freed_memory();
        ask_for_huge_pages(pointer, size + HEAP_STEP);
    }
    pointer
}

/// Left to itself, glibc maps each medium array afresh, and each phase of the work faults its pages in again.
fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        static ONCE: std::sync::Once = std::sync::Once::new();
        let settings = [
            (libc::M_MMAP_THRESHOLD, LARGE),
            (libc::M_TOP_PAD, HEAP_STEP),
            (libc::M_TRIM_THRESHOLD, 2 * HEAP_STEP),
        ];
        ONCE.call_once(|| {
            for (setting, bytes) in settings {
                // SAFETY: these settings steer later calls alone, and `mallopt` takes the allocator's own lock.
                unsafe { libc::mallopt(setting, bytes as libc::c_int) };
            }
            // SAFETY: the memory is freed at once and never used. It is there to make the heap take its first step.
            unsafe {
                let pointer = libc::malloc(MEDIUM);
                ask_for_huge_pages(pointer.cast(), HEAP_STEP);
                libc::free(pointer);
            }
        });
    }
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages(pointer: *mut u8, size: usize) {
    const PAGE_SIZE: usize = 4096;

    // The advice covers the allocator's header too. Otherwise it would split the mapping, which could
    // then not grow in place.
    let header = pointer.addr() % PAGE_SIZE;
    // SAFETY: this advice changes no contents and no access rights, and a range that the kernel refuses is left alone.
    unsafe { libc::madvise(pointer.wrapping_sub(header).cast(), header + size, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_pointer: *mut u8, _size: usize) {}
