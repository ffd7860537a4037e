package detectors

import (
	"time"

	"breakwater/internal/detect"
	"breakwater/internal/text"
)

var similar = detect.Detector{
	Name:    "similar",
	Summary: "Nearly the same text several times, through changed case, look-alike letters and random padding.",
	Params: []detect.Param{
		integer("copies", 3, 2, maxCount, "Fires at this many copies."),
		integer("channels", 1, 1, maxCount, "The copies must reach at least this many different channels."),
		within(30 * time.Second),
		exclusive,
		integer("similarity", 55, 30, 100, "Percentage of their text that two copies share."),
		integer("min_length", 20, 0, detect.MaxLength, "Shorter messages count only with a mass ping, or a link that is no GIF or upload."),
		boolean("link", false, "The copies must hold a link that is no GIF or upload."),
		period("newcomer", 0, 0, maxAge, "Only members who joined within this time; 0 is everyone."),
	},
	Build: func(args detect.Args, _ *detect.Lists) detect.Check {
		limit, similarity, minLength := spreadOf(args), args["similarity"].Int, args["min_length"].Int
		needsLink, newcomer := args["link"].Bool, args["newcomer"].Duration
		return detect.Check{
			Reach:        limit.reach(),
			ReadsContent: true,
			Message: func(m *detect.Message, w *detect.Window) (detect.Finding, bool) {
				if newcomer > 0 && (m.Author.JoinedAt.IsZero() || m.At().Sub(m.Author.JoinedAt) > newcomer) {
					return nothing()
				}
				return limit.find(m, w, "similar message", func(e *detect.Entry) bool {
					weighty := e.HasSiteLink() || !needsLink && (e.HasMassPing() || int(e.Length) >= minLength)
					return weighty && text.Similarity(e.Sketch, m.Sketch) >= similarity
				})
			},
		}
	},
}
