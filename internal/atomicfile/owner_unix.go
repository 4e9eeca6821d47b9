//go:build unix

package atomicfile

import (
	"io/fs"
	"syscall"
)

// OwnerOf returns the ids of a file's user and group. They are -1, which Chown leaves alone, where there are none.
func OwnerOf(file fs.FileInfo) (uid, gid int) {
	if stat, ok := file.Sys().(*syscall.Stat_t); ok {
		return int(stat.Uid), int(stat.Gid)
	}
	return -1, -1
}
