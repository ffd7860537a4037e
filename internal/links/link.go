// Package links finds the links in a message and judges them by their
// spelling alone. It never resolves or requests one.
package links

import (
	"path"
	"strings"
)

// Link is one destination named in a message.
type Link struct {
	Host   string     // where a browser would go: lower-case ASCII, no port, userinfo or trailing dot
	Path   string     // percent-decoded, with the query
	Bare   bool       // written without a scheme
	Shown  string     // the host that a masked link's label displays, or a brand's that stands before an @
	Invite InviteCode // set when the link joins a Discord server
}

// InviteCode is the case-sensitive code or vanity name of a Discord invite.
type InviteCode string

const maxInviteLength = 64

var (
	discordSites = domainsOf("discord.com discordapp.com")
	mediaSites   = domainsOf(`tenor.com tenor.co giphy.com gph.is klipy.com
		cdn.discordapp.com media.discordapp.net cdn.discord.com`)
	pictureTypes = setOf(".png .jpg .jpeg .gif .webp")
)

// Disguised reports whether the link displays one site and leads to another.
func (l Link) Disguised() bool {
	if l.Shown == "" || siteOf(l.Shown) == siteOf(l.Host) {
		return false
	}
	owner, known := ownerOf(l.Shown)
	targetOwner, _ := ownerOf(l.Host)
	return !known || owner != targetOwner
}

// Media reports whether the link is a picture's or a GIF picker's, or points
// to a file or message on Discord: what ordinary chat is full of.
func (l Link) Media() bool {
	return mediaSites.Contains(l.Host) || pictureTypes[strings.ToLower(path.Ext(l.Path))] ||
		discordSites.Contains(l.Host) && strings.HasPrefix(route(l.Path), "/channels/")
}

// route is the path that a browser would request, without the query.
func route(pathAndQuery string) string {
	if end := strings.IndexAny(pathAndQuery, "?#"); end >= 0 {
		pathAndQuery = pathAndQuery[:end]
	}
	return path.Clean("/" + pathAndQuery)
}

func inviteIn(host, pathAndQuery string) InviteCode {
	short := host == "discord.gg" || strings.HasSuffix(host, ".discord.gg")
	if !short && !discordSites.Contains(host) {
		return ""
	}
	code, long := cutPrefixFold(route(pathAndQuery), "/invite/")
	if !short && !long {
		return ""
	}
	code = strings.TrimPrefix(code, "/")
	end := 0
	for end < min(len(code), maxInviteLength) && (isAlphanumeric(code[end]) || code[end] == '-') {
		end++
	}
	return InviteCode(code[:end])
}
