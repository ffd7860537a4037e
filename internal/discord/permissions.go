package discord

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Permissions is a set of Discord permission bits.
type Permissions uint64

// The permissions that Breakwater needs, checks or denies.
const (
	KickMembers          Permissions = 1 << 1
	BanMembers           Permissions = 1 << 2
	Administrator        Permissions = 1 << 3
	ManageChannels       Permissions = 1 << 4
	ManageGuild          Permissions = 1 << 5
	AddReactions         Permissions = 1 << 6
	ViewAuditLog         Permissions = 1 << 7
	ViewChannel          Permissions = 1 << 10
	SendMessages         Permissions = 1 << 11
	ManageMessages       Permissions = 1 << 13
	EmbedLinks           Permissions = 1 << 14
	AttachFiles          Permissions = 1 << 15
	ReadHistory          Permissions = 1 << 16
	MentionEveryone      Permissions = 1 << 17
	Connect              Permissions = 1 << 20
	Speak                Permissions = 1 << 21
	ManageRoles          Permissions = 1 << 28
	ManageThreads        Permissions = 1 << 34
	CreatePublicThreads  Permissions = 1 << 35
	CreatePrivateThreads Permissions = 1 << 36
	SendInThreads        Permissions = 1 << 38
	ModerateMembers      Permissions = 1 << 40
	BypassSlowmode       Permissions = 1 << 52

	// AllPermissions is what the owner and administrators hold.
	AllPermissions = ^Permissions(0)
	// Speech is what a mute takes away.
	Speech = SendMessages | SendInThreads | CreatePublicThreads | CreatePrivateThreads | AddReactions | Speak
)

// permissionNames are the labels of Discord's role settings.
var permissionNames = map[Permissions]string{
	KickMembers: "Kick Members", BanMembers: "Ban Members", Administrator: "Administrator",
	ManageChannels: "Manage Channels", ManageGuild: "Manage Server", AddReactions: "Add Reactions",
	ViewAuditLog: "View Audit Log", ViewChannel: "View Channels", SendMessages: "Send Messages",
	ManageMessages: "Manage Messages", EmbedLinks: "Embed Links", AttachFiles: "Attach Files",
	ReadHistory: "Read Message History", MentionEveryone: "Mention Everyone", Connect: "Connect",
	Speak: "Speak", ManageRoles: "Manage Roles", ManageThreads: "Manage Threads",
	CreatePublicThreads: "Create Public Threads", CreatePrivateThreads: "Create Private Threads",
	SendInThreads: "Send Messages in Threads", ModerateMembers: "Moderate Members",
	BypassSlowmode: "Bypass Slowmode",
}

// Has reports whether every bit of wanted is in the set.
func (p Permissions) Has(wanted Permissions) bool { return p&wanted == wanted }

// Names lists the set for people, as in "Ban Members, Manage Server".
func (p Permissions) Names() string {
	var names []string
	for bit := range 64 {
		if p&(1<<bit) == 0 {
			continue
		}
		name, known := permissionNames[1<<bit]
		if !known {
			name = "permission " + strconv.Itoa(bit)
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}

// MarshalText writes the set as a decimal string, as Discord does.
func (p Permissions) MarshalText() ([]byte, error) {
	return strconv.AppendUint(nil, uint64(p), 10), nil
}

// UnmarshalJSON reads a set whether it is quoted or not. Discord's sets have
// no fixed width, so bits past the 64th are dropped and not refused.
func (p *Permissions) UnmarshalJSON(data []byte) error {
	const maxDigits = 80
	if string(data) == "null" {
		return nil
	}
	var bits big.Int
	if len(data) > maxDigits || bits.UnmarshalText(bytes.Trim(data, `"`)) != nil || bits.Sign() < 0 {
		return fmt.Errorf("%.40q is not a permission set", data)
	}
	*p = Permissions(bits.And(&bits, new(big.Int).SetUint64(uint64(AllPermissions))).Uint64())
	return nil
}
