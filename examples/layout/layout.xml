<!-- A seed catalogue: a title page with contents, two columns of articles, and an index. -->
<Layout xmlns="urn:speedata.de:2009/publisher/en" xmlns:sd="urn:speedata:2009/publisher/functions/en">
  <PDFOptions title="Example Seeds" displaymode="bookmarks"/>
  <Pageformat width="210mm" height="210mm"/>
  <SetGrid nx="2" dx="8mm" height="6pt"/>

  <DefineColor name="leaf" value="#2f5d3a"/>
  <DefineColor name="paper" value="#f3efe2"/>
  <DefineColor name="muted" value="#6b675c"/>
  <DefineFontfamily name="text" fontsize="9pt" leading="12pt">
    <Regular fontface="sans"/>
    <Bold fontface="sans-bold"/>
    <Italic fontface="sans-italic"/>
  </DefineFontfamily>
  <DefineFontfamily name="heading" fontsize="22pt" leading="30pt">
    <Regular fontface="serif"/>
  </DefineFontfamily>
  <DefineFontfamily name="title" fontsize="54pt" leading="60pt">
    <Regular fontface="serif"/>
  </DefineFontfamily>
  <DefineTextformat name="letter" alignment="leftaligned" margin-top="6pt" break-below="no"/>

  <Pagetype name="columns" test="true()">
    <Margin left="16mm" right="16mm" top="16mm" bottom="20mm"/>
    <PositioningArea name="text">
      <Loop select="2" variable="column">
        <PositioningFrame column="{$column}" row="1" width="1" height="{sd:number-of-rows() - 1}"/>
      </Loop>
    </PositioningArea>
    <AtPageShipout>
      <PlaceObject column="16mm" row="196mm">
        <Textblock width="178mm" color="muted">
          <Paragraph>
            <Value>Example Seeds</Value>
            <HSpace/>
            <Value select="sd:current-page()"/>
          </Paragraph>
        </Textblock>
      </PlaceObject>
    </AtPageShipout>
  </Pagetype>
  <Pagetype name="title" test="sd:current-page() = 1">
    <Margin left="16mm" right="16mm" top="16mm" bottom="20mm"/>
    <AtPageCreation>
      <PlaceObject column="0mm" row="0mm">
        <Box width="210mm" height="120mm" background-color="leaf"/>
      </PlaceObject>
    </AtPageCreation>
  </Pagetype>

  <Record element="catalogue">
    <PlaceObject row="30" column="1">
      <Textblock color="paper">
        <Paragraph fontfamily="title"><Value>Example Seeds</Value></Paragraph>
        <Paragraph fontfamily="heading"><Value select="@season"/></Paragraph>
      </Textblock>
    </PlaceObject>
    <!-- The marks lie on later pages. bag runs the layout again to learn their numbers. -->
    <PlaceObject row="58" column="1">
      <Textblock width="1">
        <ForAll select="(group/@name, 'Index')">
          <Paragraph>
            <A link="{.}"><Value select="."/></A>
            <HSpace leader="." leader-width="4pt"/>
            <Value select="sd:pagenumber(.)"/>
          </Paragraph>
        </ForAll>
      </Textblock>
    </PlaceObject>
    <ClearPage/>

    <SetVariable variable="entries"/>
    <ProcessNode select="group"/>
    <SetVariable variable="index">
      <Element name="index">
        <Makeindex select="$entries" sortkey="name" section="letter" pagenumber="page"/>
      </Element>
    </SetVariable>
    <ProcessNode select="$index/index"/>
  </Record>

  <Record element="group">
    <PlaceObject area="text">
      <Textblock>
        <Action><Mark select="@name" pdftarget="yes"/></Action>
        <Bookmark level="1" select="@name"/>
        <Paragraph fontfamily="heading" color="leaf"><Value select="@name"/></Paragraph>
      </Textblock>
    </PlaceObject>
    <ProcessNode select="article"/>
    <NextFrame area="text"/>
  </Record>

  <Record element="article">
    <PlaceObject area="text">
      <Table stretch="max" padding="3pt">
        <Columns>
          <Column width="22mm"/>
          <Column width="1*"/>
        </Columns>
        <Tablerule color="leaf" break-below="no"/>
        <Tr valign="top">
          <Td padding-left="0pt" padding-top="6pt" padding-bottom="6pt">
            <Frame background-color="paper" border-radius="2mm" rulewidth="0pt">
              <Image file="{../@picture}" width="20mm" description="{../@name}"/>
            </Frame>
          </Td>
          <Td padding-right="0pt" padding-top="6pt">
            <Paragraph>
              <B><Value select="@name"/></B>
              <HSpace/>
              <Value select="concat('€', format-number(@price, '0.00'))"/>
            </Paragraph>
            <Paragraph><Value select="."/></Paragraph>
            <Paragraph color="muted"><Value select="concat('Sow ', @sow, '. No. ', @number)"/></Paragraph>
          </Td>
        </Tr>
      </Table>
    </PlaceObject>
    <SetVariable variable="entries">
      <Copy-of select="$entries"/>
      <Element name="entry">
        <Attribute name="name" select="@name"/>
        <Attribute name="page" select="sd:current-page()"/>
      </Element>
    </SetVariable>
  </Record>

  <Record element="index">
    <Output area="text" balance="yes">
      <Text>
        <Action><Mark select="'Index'" pdftarget="yes"/></Action>
        <Bookmark level="1" select="'Index'"/>
        <Paragraph fontfamily="heading" color="leaf" textformat="left"><Value>Index</Value></Paragraph>
        <ForAll select="letter">
          <Paragraph textformat="letter" color="leaf"><B><Value select="@name"/></B></Paragraph>
          <ForAll select="entry">
            <Paragraph>
              <Value select="@name"/>
              <HSpace leader="." leader-width="4pt"/>
              <A page="{@page}"><Value select="@page"/></A>
            </Paragraph>
          </ForAll>
        </ForAll>
      </Text>
    </Output>
  </Record>
</Layout>
