package detectors

import (
	"breakwater/internal/detect"
	"breakwater/internal/links"
)

var scamLink = detect.Detector{
	Name:    "scam_link",
	Summary: "A link that imitates a brand, is on a block list or hides where it leads. The allow list wins.",
	Params: []detect.Param{
		boolean("imitation", true, "Fires on a domain that imitates a much-phished brand."),
		boolean("blocklist", true, "Fires on a domain of the operator's block lists."),
		boolean("disguised", true, "Fires on a masked link that shows one address and leads to another."),
		boolean("ping", false, "Only with a mass ping: @everyone, @here, or five or more users and roles."),
	},
	Build: func(args detect.Args, lists *detect.Lists) detect.Check {
		imitation, blocklist, disguised := args["imitation"].Bool, args["blocklist"].Bool, args["disguised"].Bool
		needsPing := args["ping"].Bool
		return contentCheck(func(m *detect.Message) (detect.Finding, bool) {
			if needsPing && !m.MassPing {
				return nothing()
			}
			for _, found := range m.Links {
				switch {
				case lists.Allows(found.Host):
				case blocklist && lists.Blocks(found.Host):
					return inMessage(m, 1, 1, "a link to a blocked domain")
				case imitation && imitates(found):
					return inMessage(m, 1, 1, "a link that imitates a well-known site")
				case disguised && found.Disguised():
					return inMessage(m, 1, 1, "a link that shows one address and leads to another")
				}
			}
			return nothing()
		})
	},
}

func imitates(found links.Link) bool {
	_, imitation := links.Imitates(found)
	return imitation
}
