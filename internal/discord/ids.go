// Package discord holds the vocabulary that every other package shares: ids,
// permissions, intents and the limits that Discord publishes.
package discord

import (
	"bytes"
	"fmt"
	"strconv"
	"time"
)

const (
	epochMillis = 1420070400000
	timeShift   = 22
)

// ID is a snowflake. The type parameter only keeps kinds of id apart, so that
// a role can never be passed where a user is meant. Zero means none.
type ID[Kind any] uint64

// The kinds of snowflake.
type (
	GuildID       = ID[guildKind]
	ChannelID     = ID[channelKind]
	UserID        = ID[userKind]
	RoleID        = ID[roleKind]
	MessageID     = ID[messageKind]
	ApplicationID = ID[applicationKind]
)

type (
	guildKind       struct{}
	channelKind     struct{}
	userKind        struct{}
	roleKind        struct{}
	messageKind     struct{}
	applicationKind struct{}
)

// ParseID reads a decimal snowflake, as in ParseID[UserID]("80351110224678912").
func ParseID[T ~uint64](s string) (T, error) {
	n, err := strconv.ParseUint(s, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a Discord id (digits only)", s)
	}
	return T(n), nil
}

// IDAt makes the snowflake for a moment; serial tells apart those of one millisecond.
func IDAt[T ~uint64](at time.Time, serial uint32) T {
	return T(uint64(at.UnixMilli()-epochMillis)<<timeShift | uint64(serial)&(1<<timeShift-1))
}

// UnixMilli is when the thing was created, in milliseconds since 1970.
func (id ID[Kind]) UnixMilli() int64 { return int64(id>>timeShift) + epochMillis }

// Time is when the thing was created.
func (id ID[Kind]) Time() time.Time { return time.UnixMilli(id.UnixMilli()).UTC() }

func (id ID[Kind]) String() string { return strconv.FormatUint(uint64(id), 10) }

// MarshalText makes ids decimal strings in JSON, as Discord writes them.
func (id ID[Kind]) MarshalText() ([]byte, error) {
	return strconv.AppendUint(nil, uint64(id), 10), nil
}

// UnmarshalText reads a decimal id.
func (id *ID[Kind]) UnmarshalText(text []byte) (err error) {
	*id, err = ParseID[ID[Kind]](string(text))
	return err
}

// UnmarshalJSON reads an id whether it is quoted or not; null is none.
func (id *ID[Kind]) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	return id.UnmarshalText(bytes.Trim(data, `"`))
}

// MessageRef locates a message.
type MessageRef struct {
	Channel ChannelID `json:"channel"`
	ID      MessageID `json:"id"`
}

// Everyone is the guild's @everyone role, which shares the guild's id.
func Everyone(guild GuildID) RoleID { return RoleID(guild) }

// Shard names one gateway connection out of Count.
type Shard struct{ ID, Count int }

// ShardOf is the shard, out of count, that carries a guild's events.
func ShardOf(guild GuildID, count int) int { return int(uint64(guild>>timeShift) % uint64(count)) }

// Owns reports whether the guild's events arrive on this shard.
func (s Shard) Owns(guild GuildID) bool { return ShardOf(guild, s.Count) == s.ID }
