package discord

import "log/slog"

// Token is a bot token without its "Bot " prefix. Printing, logging or
// encoding one shows a placeholder; only a conversion to string reveals it.
type Token string

const hiddenToken = "[token]"

func (Token) String() string { return hiddenToken }

// GoString covers the %#v verb.
func (Token) GoString() string { return hiddenToken }

// LogValue covers structured logs.
func (Token) LogValue() slog.Value { return slog.StringValue(hiddenToken) }

// MarshalText covers JSON and YAML.
func (Token) MarshalText() ([]byte, error) { return []byte(hiddenToken), nil }
