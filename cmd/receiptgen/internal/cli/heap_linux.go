package cli

import (
	"reflect"

	"golang.org/x/sys/unix"
)

// useHugePages asks for the heap's current 4 MiB, which is about what one receipt
// needs, as two pages. A thousand faults on small ones take a tenth of such a run.
func useHugePages() {
	const chunk = 4 << 20        // the runtime maps its heap in these
	edge := make([]byte, 40<<10) // large enough to come from where the heap grows
	start := reflect.ValueOf(&edge).Elem().Pointer() &^ (chunk - 1)
	for _, advice := range []uintptr{unix.MADV_HUGEPAGE, unix.MADV_COLLAPSE} { // for the unused part, and the used
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, start, chunk, advice) // a kernel is free to refuse
	}
}
