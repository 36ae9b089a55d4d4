<!-- The menu of the API reference. -->
<doxygenlayout version="1.0">
  <navindex>
    <tab type="user" url="../index.html" title="← The manual"/>
    <tab type="mainpage" title="Overview"/>
    <tab type="filelist" title="Headers" intro="The public headers:"/>
    <tab type="classlist" title="Classes" intro="The public classes, by namespace, and the structs of the C interface:"/>
    <tab type="namespacelist" title="Namespaces" intro="The namespaces, with their free functions:"/>
    <tab type="classmembers" title="Members"/>
  </navindex>
</doxygenlayout>
