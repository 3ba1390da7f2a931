package hugepage

import "syscall"

// advise only gives a hint: where it is refused, ordinary pages do the same job.
func advise(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) }
