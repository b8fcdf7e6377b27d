<catalogue season="Vegetables and herbs for spring">
  <group name="Roots" picture="root.svg">
    <article number="101" name="Carrot, early" price="2.4" sow="March to June">Short and blunt, so it grows straight in heavy soil. Pull it young.</article>
    <article number="102" name="Carrot, winter" price="2.4" sow="May to June">Long roots that keep in sand until spring.</article>
    <article number="103" name="Beetroot" price="2.6" sow="April to July">Round and dark, and slow to run to seed. The leaves are good too.</article>
    <article number="104" name="Parsnip" price="2.2" sow="March to May">Slow to come up, and sweeter after the first frost.</article>
    <article number="105" name="Radish" price="1.9" sow="March to August">Ready in four weeks. Sow a short row every fortnight.</article>
    <article number="106" name="Turnip" price="2.1" sow="April to August">White with a purple top. Best at the size of an egg.</article>
  </group>
  <group name="Leaves" picture="leaf.svg">
    <article number="201" name="Lettuce, cos" price="2.3" sow="March to July">Upright and crisp, and it stands well in a dry summer.</article>
    <article number="202" name="Spinach" price="2.5" sow="March to May">Thick leaves for cooking. Give it shade from June on.</article>
    <article number="203" name="Chard" price="2.7" sow="April to July">Stems in red, yellow and white. It crops until the frost.</article>
    <article number="204" name="Rocket" price="1.9" sow="March to September">Peppery, and more so in hot weather. Cut it and it comes again.</article>
    <article number="205" name="Kale" price="2.6" sow="April to June">Dark, blistered leaves that stand through the whole winter.</article>
    <article number="206" name="Sorrel" price="2.8" sow="March to May">A sharp leaf for soup. One sowing lasts for years.</article>
  </group>
  <group name="Pods" picture="pod.svg">
    <article number="301" name="Pea, early" price="3.2" sow="March to May">Knee-high, so a few twigs hold it up.</article>
    <article number="302" name="Pea, sugar" price="3.4" sow="April to June">Eat the whole pod while it is still flat.</article>
    <article number="303" name="Bean, broad" price="3.6" sow="February to April">Hardy and heavy. Pinch out the tips when the first pods set.</article>
    <article number="304" name="Bean, runner" price="3.9" sow="May to June">Scarlet flowers on poles of two metres. Pick it every day.</article>
    <article number="305" name="Bean, dwarf" price="3.3" sow="May to July">Thin, round pods without strings. It does well in a pot.</article>
  </group>
  <group name="Herbs" picture="herb.svg">
    <article number="401" name="Basil" price="2.2" sow="April to June">Wants warmth. Start it on a windowsill and water it at noon.</article>
    <article number="402" name="Parsley" price="1.9" sow="March to July">The flat-leaved kind, with the stronger taste.</article>
    <article number="403" name="Dill" price="1.9" sow="April to July">Sow it where it is to grow, since it dislikes being moved.</article>
    <article number="404" name="Chives" price="2.1" sow="March to May">A tidy edge for a bed, with flowers that bees like.</article>
    <article number="405" name="Thyme" price="2.5" sow="March to May">Low and woody. It thrives in poor, dry ground.</article>
  </group>
</catalogue>
