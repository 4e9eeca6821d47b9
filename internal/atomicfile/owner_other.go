//go:build !unix

package atomicfile

import "io/fs"

// OwnerOf returns -1 for the user and the group, which Chown leaves alone.
func OwnerOf(fs.FileInfo) (uid, gid int) { return -1, -1 }
