package links

import (
	"strings"

	"golang.org/x/net/publicsuffix"
)

// Imitates reports the brand that a link's host pretends to belong to.
func Imitates(l Link) (Brand, bool) {
	if _, genuine := ownerOf(l.Host); genuine || neighbours.Contains(l.Host) || deliveryNetworks.Contains(l.Host) {
		return "", false
	}
	suffix, icann := publicsuffix.PublicSuffix(l.Host)
	labels, ok := strings.CutSuffix(l.Host, "."+suffix)
	if !ok {
		return "", false
	}
	if brand, ok := domainInFront(labels, l.Host); ok {
		return brand, true
	}
	name := lastLabel(labels)
	site := setting{bait: suffixBait(suffix), borrowed: projectHosts[suffix], registered: icann || abusedSuffixes[suffix]}
	if brand, ok := imitatedBy(name, site); ok {
		return brand, true
	}
	for label := range strings.SplitSeq(strings.TrimSuffix(labels, name), ".") {
		if brand, ok := imitatedBy(label, setting{borrowed: true}); ok {
			return brand, true
		}
	}
	return "", false
}

// domainInFront finds a brand's whole address posing as a subdomain, as in discord.com.evil.example.
func domainInFront(labels, host string) (Brand, bool) {
	for end := range len(labels) {
		if host[end] != '.' && host[end] != '-' {
			continue
		}
		front := host[:end]
		if top := lastLabel(front); top == "com" || top == "gg" || top == "gift" || top == "tv" {
			if brand, ok := ownerOf(front); ok && !strings.HasSuffix("."+front, ".x.com") {
				return brand, true
			}
		}
	}
	return "", false
}

// setting is what the rest of a host says about one of its labels.
type setting struct {
	bait       bait
	registered bool // the label was bought as a domain
	borrowed   bool // a subdomain or project page, where naming a brand is ordinary
}

func suffixBait(suffix string) bait {
	switch {
	case suffix == "gift", suffix == "gifts":
		return strongBait
	case abusedSuffixes[suffix]:
		return weakBait
	}
	return noBait
}

// imitatedBy tries every way to read a label as lures around a core, and compares the core with each mark.
func imitatedBy(label string, where setting) (Brand, bool) {
	international := strings.HasPrefix(label, "xn--")
	if international {
		label = latinised(label)
	}
	const shortestMark = len("cs2")
	if len(label) < shortestMark || len(label) > maxLabelLength {
		return "", false
	}
	look := lookOf(label)
	var buffer [maxLabelLength]byte
	var candidates [maxMarks]*mark
	near := appendNearMarks(candidates[:0], appendShape(buffer[:0], look), look)
	if len(near) == 0 {
		return "", false
	}
	var sides readings
	sides.read(label, look)
	for start := range len(label) {
		if !sides.before[start].possible || label[start] == '-' {
			continue
		}
		for end := start + shortestMark; end <= len(label); end++ {
			if !sides.after[end].possible || label[end-1] == '-' {
				continue
			}
			c := core{
				spelling: label[start:end], shape: appendShape(buffer[:0], look[start:end]),
				around: sides.before[start].and(sides.after[end]), where: where,
				alone: end-start == len(label), international: international,
			}
			for _, m := range near {
				if m.imitatedBy(&c) {
					return m.brand, true
				}
			}
		}
	}
	return "", false
}
