package cli

type backupCommand struct{}

type restoreCommand struct{}
