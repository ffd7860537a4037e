package disk

import (
	"io/fs"
	"syscall"
)

// SyncData makes a file's content durable. Unlike a full sync it does not wait for the file's times.
func SyncData(path string) error {
	file, err := retried(func() (int, error) { return syscall.Open(path, syscall.O_RDWR|syscall.O_CLOEXEC, 0) })
	if err == nil {
		defer syscall.Close(file)
		_, err = retried(func() (int, error) { return 0, syscall.Fdatasync(file) })
	}
	if err != nil {
		return &fs.PathError{Op: "sync", Path: path, Err: err}
	}
	return nil
}

func retried(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != syscall.EINTR { //nolint:errorlint // An errno is never wrapped.
			return n, err
		}
	}
}
