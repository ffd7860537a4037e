//go:build linux || darwin

package disk

import (
	"io/fs"
	"syscall"
)

// Measure returns the space of the file system that holds dir.
func Measure(dir string) (Space, error) {
	var stat syscall.Statfs_t
	if err := syscall.Statfs(dir, &stat); err != nil {
		return Space{}, err
	}
	block := uint64(stat.Bsize)
	return Space{Free: stat.Bavail * block, Total: stat.Blocks * block}, nil
}

// allocated counts blocks, because Badger's logs are mostly holes.
func allocated(info fs.FileInfo) uint64 {
	const blockBytes = 512
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return uint64(stat.Blocks) * blockBytes
	}
	return uint64(info.Size())
}
