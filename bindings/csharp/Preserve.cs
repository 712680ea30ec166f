using System;

[assembly: Gxt.Preserve]

namespace Gxt
{
    /// <summary>
    /// Requests and results are read by reflection, so a linker must strip none of their members. Unity's linker honours
    /// any attribute of this name, and other linkers read ILLink.Descriptors.xml.
    /// </summary>
    [AttributeUsage(AttributeTargets.Assembly)]
    sealed class PreserveAttribute : Attribute
    {
    }
}
