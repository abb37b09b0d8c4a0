package lists

import "syscall"

// advise ignores a refusal, which costs only time.
func advise(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
