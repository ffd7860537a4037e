package links

import "strings"

// Brand is the name of a much-phished service, fit to show to people.
type Brand string

// brand says how a service is recognised. Its marks are sorted by how little
// else they could mean.
type brand struct {
	name    Brand
	domains string // its own
	coined  string // never innocent in another site's name
	names   string // fan sites use these too, so they need a lure or a misspelling
	words   string // ordinary words, which need strong lures and nothing else beside them
}

var brands = []brand{
	{
		name: "Discord",
		domains: `discord.com discord.gg discord.gift discord.gifts discord.new discord.dev discord.media discord.co
			discord.design discord.store discord.tools discordapp.com discordapp.net discordapp.io discordcdn.com
			discordstatus.com discordmerch.com discordsays.com discordsez.com discordactivities.com
			discord-activities.com discordpartygames.com discordquests.com dis.gd`,
		coined: "hypesquad discordapp discordnitro",
		names:  "discord hypeteam",
		words:  "nitro moderator moderation moderating",
	},
	{
		name: "Steam",
		domains: `steampowered.com steamcommunity.com steamstatic.com steamgames.com steamcontent.com
			steamusercontent.com steamserver.net steam-chat.com steamdeck.com steamchina.com steam.tv s.team
			valvesoftware.com`,
		coined: "steamcommunity steampowered",
		names:  "tradeoffer",
		words:  "steam",
	},
	{name: "Counter-Strike", domains: "counter-strike.net", words: "csgo cs2 counterstrike source2"},
	{name: "Roblox", domains: "roblox.com rbxcdn.com roblox.cn robloxlabs.com roblox.qq.com", names: "roblox robux"},
	{name: "Epic Games", domains: "epicgames.com epicgames.dev fortnite.com unrealengine.com", names: "epicgames fortnite vbucks"},
	{name: "Twitch", domains: "twitch.tv twitch.com twitchcdn.net twitchsvc.net twitchcon.com", names: "twitch"},
	{name: "Riot Games", domains: "riotgames.com playvalorant.com leagueoflegends.com", names: "riotgames valorant"},
	{name: "Minecraft", domains: "minecraft.net mojang.com", words: "minecraft"},
	{name: "FACEIT", domains: "faceit.com faceit-cdn.net", words: "faceit"},
	{
		name: "PayPal",
		domains: `paypal.com paypal.me paypalobjects.com paypal-community.com paypal-corp.com paypal-business.com
			paypal-support.com paypal-status.com paypal-gifts.com`,
		names: "paypal",
	},
	{name: "MetaMask", domains: "metamask.io", names: "metamask"},
	{name: "OpenSea", domains: "opensea.io", names: "opensea"},
	{name: "Coinbase", domains: "coinbase.com", names: "coinbase"},
	{name: "Binance", domains: "binance.com binance.us", names: "binance"},
	{name: "Trust Wallet", domains: "trustwallet.com", names: "trustwallet"},
	{name: "Instagram", domains: "instagram.com instagr.am cdninstagram.com", names: "instagram"},
	{name: "Telegram", domains: "telegram.org telegram.me t.me", words: "telegram"},
	{name: "YouTube", domains: "youtube.com youtu.be", words: "youtube"},
	{name: "X", domains: "x.com twitter.com t.co", words: "twitter"},
	{name: "Captcha.bot", domains: "captcha.bot", coined: "captchabot"},
}

// neighbours are real sites whose names the rules would take for imitations.
var neighbours = domainsOf(`discords.com discord.me discord.io discord.id discord.bio discord.club discord.boats
	discord.style discord.place discord.services discord.coffee discord.chat discord.food discord.wiki discord.band
	discordl.org discordapi.com discord4j.com discord.py discord.js discord.net discord.rs discord.ext
	steamgifts.com steamtrades.com steamtrade.com steamtradematcher.com steamcommunity.fandom.com
	fortnite.gg csgo.com csgoskins.gg nitrotype.com gonitro.com`)

// deliveryNetworks name their customers in subdomains.
var deliveryNetworks = domainsOf(`akamaihd.net akamaized.net akamai.net edgesuite.net edgekey.net akadns.net
	cloudflare.net fastly.net llnwd.net translate.goog ampproject.org`)

// projectHosts carry open-source projects, which are named for what they work with.
var projectHosts = setOf("github.io gitlab.io readthedocs.io js.org gitbook.io")

// abusedSuffixes are free or nearly so, which tips a doubtful name over.
var abusedSuffixes = setOf(`tk ml ga cf gq xyz icu cfd sbs top pw ru su fun site online shop click
	ru.com net.ru org.ru com.ru pp.ru pp.ua repl.co`)

// realWords lie within a typing slip of a mark.
var realWords = setOf(`discard discards disco discos discordia discordant discogs discover discount discus
	record records concord switch stitch twitchy witch twitchs fortnight fortnit finance valiant valorous
	paypay papal payal paypass coincase coinbasis openseat opensee opensee opensearch opense opensla
	metatask metamark roblog robox robus bucks`)

var owners = func() map[string]Brand {
	owners := map[string]Brand{}
	for _, b := range brands {
		for domain := range strings.FieldsSeq(b.domains) {
			owners[domain] = b.name
		}
	}
	return owners
}()

func ownerOf(host string) (Brand, bool) {
	for more := true; more; _, host, more = strings.Cut(host, ".") {
		if owner, ok := owners[host]; ok {
			return owner, true
		}
	}
	return "", false
}

// isLibraryName reports whether code reaches a brand's library through name, as in discord.Game.
func isLibraryName(name string) bool {
	for i := range marks {
		if marks[i].spelling == name && marks[i].kind != coinedMark {
			return true
		}
	}
	return false
}
