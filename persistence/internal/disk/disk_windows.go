package disk

import (
	"io/fs"

	"golang.org/x/sys/windows"
)

// Measure returns the space of the file system that holds dir.
func Measure(dir string) (Space, error) {
	path, err := windows.UTF16PtrFromString(dir)
	if err != nil {
		return Space{}, err
	}
	var space Space
	err = windows.GetDiskFreeSpaceEx(path, &space.Free, &space.Total, nil)
	return space, err
}

func allocated(info fs.FileInfo) uint64 { return uint64(info.Size()) }
