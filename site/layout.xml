<!-- The menu of the API reference, and a header's page, which opens with the whole of its head. -->
<doxygenlayout version="1.0">
  <navindex>
    <tab type="user" url="../index.html" title="← The manual"/>
    <tab type="mainpage" title="Overview"/>
    <tab type="filelist" title="Headers" intro="The public headers:"/>
    <tab type="classlist" title="Classes" intro="The public classes, by namespace, and the structs of the C interface:"/>
    <tab type="namespacelist" title="Namespaces" intro="The namespaces, with their free functions:"/>
    <tab type="classmembers" title="Members"/>
  </navindex>
  <file>
    <detaileddescription title="Overview"/>
    <memberdecl><classes/><typedefs/><enums/><functions/><variables/><defines/><membergroups/></memberdecl>
    <memberdef><typedefs/><enums/><functions/><variables/><defines/></memberdef>
  </file>
</doxygenlayout>
