/** Counts its shows, and has a published panel that offers less than all of it. */
export const VENUE_CARD = {
	'venue.ami': `<script name="Venue" zone="America/New_York">
  <outputs><output number="1" name="outDoors"/></outputs>
  <variables>
    <variable name="intShows" type="integer"/>
    <variable name="strTitle" type="string"/>
    <variable name="intTakings" type="integer" initial="4711"/>
  </variables>
  <sequences>
    <sequence name="Main Show">
      <event do="Add" data1="intShows" data2="1"/>
      <event do="Save Variable" data1="intShows"/>
    </sequence>
    <sequence name="Boot" autostart="true"><event do="Restore Variable" data1="intShows"/></sequence>
    <sequence name="Pyro"><event do="On" data1="outDoors"/></sequence>
  </sequences>
</script>`,
	'front.panel': `<panel title="Front" published="true"><page>
  <button label="Go" action="start" target="Main Show"/>
  <text target="intShows" y="3"/>
</page></panel>`
};

/** Each device's "go" starts Cue, which sends a line to all three. */
export function networkScript({ udp, tcp, listen }) {
	return `<script name="Network">
  <devices>
    <device name="Sign" port="udp" host="127.0.0.1" remotePort="${udp}"/>
    <device name="Player" port="tcp" host="127.0.0.1" remotePort="${tcp}"/>
    <device name="Desk" port="tcpServer" localPort="${listen}"/>
  </devices>
  <variables><variable name="intCues" type="integer"/></variables>
  <sequences>
    <sequence name="Cue">
      <trigger action="start" device="Sign" text='"go"'/>
      <trigger action="start" device="Player" text='"go"'/>
      <trigger action="start" device="Desk" text='"go"'/>
      <event do="Add" data1="intCues" data2="1"/>
      <event do="Message Out" data1="Sign" data2='"sign" h00 hFF'/>
      <event do="Message Out" data1="Player" data2='"play" h80 h0D'/>
      <event do="Message Out" data1="Desk" data2='"done" h0D'/>
    </sequence>
  </sequences>
</script>`;
}

/** Beat keeps sending "old" to a device on this link, while Film counts its one start and runs on. */
export const twoSequences = (link) => `<script name="Gallery">
	<variables><variable name="intStarts" type="integer"/></variables>
	<devices><device name="Sign" ${link}/></devices>
	<sequences>
		<sequence name="Beat" autostart="true" loop="true">
			<event time="00:00:00.05" do="Message Out" data1="Sign" data2='"old"'/>
			<event time="00:00:00.06" do="Message Out" data1="Sign" data2='"tock"'/>
		</sequence>
		<sequence name="Film" autostart="true">
			<event do="Add" data1="intStarts" data2="1"/>
			<event time="01:00:00.00" do="Nop"/>
		</sequence>
	</sequences>
</script>`;
