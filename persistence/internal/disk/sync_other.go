//go:build !linux

package disk

import "errors"

// SyncData is for Linux alone.
func SyncData(string) error { return errors.ErrUnsupported }
